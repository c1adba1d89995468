const KEYWORDS = `abstract as async await break case catch class const continue declare default delete do else enum
  export extends finally for from function get if implements import in instanceof interface keyof let namespace new of
  private protected public readonly return satisfies set static switch throw try type typeof var void while yield`;

export const TYPESCRIPT_HIGHLIGHTS = `
[${KEYWORDS.replace(/\w+/g, '"$&"')} (this) (super)] @font-lock-keyword-face
(comment) @font-lock-comment-face
[(string) (template_string)] @font-lock-string-face
(template_substitution) @default
(regex) @font-lock-regexp-face
(number) @font-lock-number-face
[(true) (false) (null) (undefined)] @font-lock-constant-face
[(type_identifier) (predefined_type)] @font-lock-type-face
(variable_declarator name: (identifier) @font-lock-variable-name-face)
(function_declaration name: (identifier) @font-lock-function-name-face)
(method_definition name: (property_identifier) @font-lock-function-name-face)
(call_expression function: (identifier) @font-lock-function-call-face)
`;
