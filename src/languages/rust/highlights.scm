;; feature: comment
[(line_comment) (block_comment) (shebang)] @comment-or-doc

;; feature: string
[(string_literal) (raw_string_literal) (char_literal)] @font-lock-string-face

;; feature: preprocessor, override: keep
[(attribute_item) (inner_attribute_item)] @font-lock-preprocessor-face

;; feature: preprocessor
(macro_invocation macro: (_) @font-lock-preprocessor-face "!" @font-lock-preprocessor-face)

;; feature: keyword
["as" "async" "await" "break" "const" "continue" "default" "dyn" "else" "enum" "extern" "fn" "for" "gen" "if"
  "impl" "in" "let" "loop" "macro_rules!" "match" "mod" "move" "pub" "ref" "return" "static" "struct" "trait"
  "try" "type" "union" "unsafe" "use" "where" "while" "yield" (mutable_specifier) (self) (super) (crate)]
  @font-lock-keyword-face
((token_tree (identifier) @font-lock-keyword-face) (#any-of? @font-lock-keyword-face "dyn" "else" "extern"
  "in" "move" "ref"))

;; feature: type
[(type_identifier) (primitive_type) (fragment_specifier) (lifetime)] @font-lock-type-face

;; feature: definition
(function_item name: (identifier) @font-lock-function-name-face)
(function_signature_item name: (identifier) @font-lock-function-name-face)
(macro_definition name: (identifier) @font-lock-function-name-face)
(field_declaration name: (field_identifier) @font-lock-property-name-face)

;; feature: constant
((identifier) @font-lock-constant-face (#match? @font-lock-constant-face "^_*[A-Z][A-Z0-9_]+$"))

;; feature: type
((identifier) @font-lock-type-face (#match? @font-lock-type-face "^[A-Z]"))

;; feature: variable
(let_declaration pattern: (identifier) @font-lock-variable-name-face)
(parameter pattern: (identifier) @font-lock-variable-name-face)
(for_expression pattern: (identifier) @font-lock-variable-name-face)
(tuple_pattern (identifier) @font-lock-variable-name-face)
(closure_parameters (identifier) @font-lock-variable-name-face)
[(shorthand_field_identifier) (metavariable)] @font-lock-variable-name-face

;; feature: function
(call_expression function: (identifier) @font-lock-function-call-face)
(call_expression function: (field_expression field: (_) @font-lock-function-call-face))
(call_expression function: (scoped_identifier name: (_) @font-lock-function-call-face))

;; feature: constant
[(boolean_literal) (label)] @font-lock-constant-face

;; feature: number
[(integer_literal) (float_literal)] @font-lock-number-face

;; feature: property
(field_identifier) @font-lock-property-use-face

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: operator
["+" "-" "*" "/" "%" "!" "&&" "||" "&" "|" "^" "<<" ">>" "==" "!=" "<" "<=" ">" ">=" "=" "+=" "-=" "*=" "/="
  "%=" "&=" "|=" "^=" "<<=" ">>=" ".." "..=" "->" "=>" "?"] @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," "." ";" ":" "::"] @font-lock-punctuation-face
