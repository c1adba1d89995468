;; feature: comment
(comment) @comment-or-doc

;; feature: preprocessor
[(php_tag) (php_end_tag)] @font-lock-preprocessor-face
(attribute_group ["#[" "]"] @font-lock-preprocessor-face)
(attribute [(name) (qualified_name)] @font-lock-preprocessor-face)

;; feature: keyword
["abstract" "and" "as" "break" "case" "catch" "class" "clone" "const" "continue" "declare" "default" "do"
  "echo" "else" "elseif" "enddeclare" "endfor" "endforeach" "endif" "endswitch" "endwhile" "enum" "exit"
  "extends" "final" "finally" "fn" "for" "foreach" "function" "global" "goto" "if" "implements" "include"
  "include_once" "instanceof" "insteadof" "interface" "list" "match" "namespace" "new" "or" "print" "private"
  "protected" "public" "readonly" "require" "require_once" "return" "static" "switch" "throw" "trait" "try"
  "unset" "use" "while" "xor" "yield" "yield from" (var_modifier) (relative_scope)] @font-lock-keyword-face
((variable_name) @font-lock-keyword-face (#eq? @font-lock-keyword-face "$this"))

;; feature: definition
(function_definition name: (name) @font-lock-function-name-face)
(method_declaration name: (name) @font-lock-function-name-face)
(class_declaration name: (name) @font-lock-type-face)
(interface_declaration name: (name) @font-lock-type-face)
(trait_declaration name: (name) @font-lock-type-face)
(enum_declaration name: (name) @font-lock-type-face)
(enum_case name: (name) @font-lock-constant-face)
(const_element . (name) @font-lock-constant-face)

;; feature: type
[(primitive_type) (bottom_type) (cast_type) (named_type) (namespace_name)] @font-lock-type-face

;; feature: function
(function_call_expression function: (name) @font-lock-function-call-face)
(function_call_expression function: (qualified_name (name) @font-lock-function-call-face))
(member_call_expression name: (name) @font-lock-function-call-face)
(nullsafe_member_call_expression name: (name) @font-lock-function-call-face)
(scoped_call_expression name: (name) @font-lock-function-call-face)

;; feature: variable
(variable_name) @font-lock-variable-name-face

;; feature: property
(member_access_expression name: (name) @font-lock-property-use-face)
(nullsafe_member_access_expression name: (name) @font-lock-property-use-face)

;; feature: constant
[(boolean) (null) (heredoc_start) (heredoc_end)] @font-lock-constant-face
((name) @font-lock-constant-face (#match? @font-lock-constant-face "^_*[A-Z][A-Z0-9_]+$"))

;; feature: type
((name) @font-lock-type-face (#match? @font-lock-type-face "^[A-Z]"))

;; feature: string, override: keep
[(string) (encapsed_string) (heredoc_body) (nowdoc_body) (shell_command_expression)] @font-lock-string-face

;; feature: number
[(integer) (float)] @font-lock-number-face

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: operator
["+" "-" "*" "/" "%" "!" "~" "&&" "||" "&" "|" "^" "<<" ">>" "==" "!=" "<" "<=" ">" ">=" "=" "+=" "-=" "*="
  "/=" "%=" "&=" "|=" "^=" "<<=" ">>=" "++" "--" "->" "?" "=>" "?->" "??" "??=" "===" "!==" "<=>" "**" "."
  ".="] @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," ";" ":" "::"] @font-lock-punctuation-face
