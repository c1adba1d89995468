;; feature: string
(ERROR "\"" @unfinished-string)

;; feature: comment
[(line_comment) (block_comment)] @comment-or-doc

;; feature: string
[(string_literal) (character_literal)] @font-lock-string-face

;; feature: preprocessor
(marker_annotation "@" @font-lock-preprocessor-face name: (_) @font-lock-preprocessor-face)
(annotation "@" @font-lock-preprocessor-face name: (_) @font-lock-preprocessor-face)

;; feature: keyword
["abstract" "assert" "break" "case" "catch" "class" "continue" "default" "do" "else" "enum" "exports"
  "extends" "final" "finally" "for" "if" "implements" "import" "instanceof" "interface" "@interface" "module"
  "native" "new" "non-sealed" "open" "opens" "package" "permits" "private" "protected" "provides" "public"
  "record" "requires" "return" "sealed" "static" "strictfp" "switch" "synchronized" "throw" "throws" "to"
  "transient" "transitive" "try" "uses" "volatile" "when" "while" "with" "yield" (this) (super)]
  @font-lock-keyword-face

;; feature: type
[(type_identifier) (integral_type) (floating_point_type) (boolean_type) (void_type)] @font-lock-type-face

;; feature: definition
(method_declaration name: (identifier) @font-lock-function-name-face)
(constructor_declaration name: (identifier) @font-lock-function-name-face)
(compact_constructor_declaration name: (identifier) @font-lock-function-name-face)
(annotation_type_element_declaration name: (identifier) @font-lock-function-name-face)
(class_declaration name: (identifier) @font-lock-type-face)
(interface_declaration name: (identifier) @font-lock-type-face)
(enum_declaration name: (identifier) @font-lock-type-face)
(record_declaration name: (identifier) @font-lock-type-face)
(enum_constant name: (identifier) @font-lock-constant-face)

;; feature: function
(method_invocation name: (identifier) @font-lock-function-call-face)

;; feature: constant
[(true) (false) (null_literal)] @font-lock-constant-face
((identifier) @font-lock-constant-face (#match? @font-lock-constant-face "^_*[A-Z][A-Z0-9_]+$"))

;; feature: variable
(variable_declarator name: (identifier) @font-lock-variable-name-face)
(formal_parameter name: (identifier) @font-lock-variable-name-face)
(catch_formal_parameter name: (identifier) @font-lock-variable-name-face)
(enhanced_for_statement name: (identifier) @font-lock-variable-name-face)
(inferred_parameters (identifier) @font-lock-variable-name-face)

;; feature: type
((identifier) @font-lock-type-face (#match? @font-lock-type-face "^[A-Z]"))

;; feature: number
[(decimal_integer_literal) (hex_integer_literal) (octal_integer_literal) (binary_integer_literal)
  (decimal_floating_point_literal) (hex_floating_point_literal)] @font-lock-number-face

;; feature: property
(field_access field: (identifier) @font-lock-property-use-face)

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: operator
["+" "-" "*" "/" "%" "!" "~" "&&" "||" "&" "|" "^" "<<" ">>" "==" "!=" "<" "<=" ">" ">=" "=" "+=" "-=" "*="
  "/=" "%=" "&=" "|=" "^=" "<<=" ">>=" "++" "--" "->" "?" ">>>" ">>>="] @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," "." ";" ":" "::"] @font-lock-punctuation-face
