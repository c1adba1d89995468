;; feature: string
(ERROR ["\""] @unfinished-string)

;; feature: comment
(comment) @font-lock-comment-face

;; feature: string
[(interpreted_string_literal) (raw_string_literal) (rune_literal)] @font-lock-string-face

;; feature: keyword
["break" "case" "chan" "const" "continue" "default" "defer" "else" "fallthrough" "for" "func" "go" "goto" "if"
  "import" "interface" "map" "package" "range" "return" "select" "struct" "switch" "type" "var"]
  @font-lock-keyword-face

;; feature: type
(type_identifier) @font-lock-type-face
(type_parameter_declaration name: (identifier) @font-lock-type-face)

;; feature: definition
(function_declaration name: (identifier) @font-lock-function-name-face)
(method_declaration name: (field_identifier) @font-lock-function-name-face)
(method_elem name: (field_identifier) @font-lock-function-name-face)
(field_declaration name: (field_identifier) @font-lock-property-name-face)
(const_spec name: (identifier) @font-lock-constant-face)
(var_spec name: (identifier) @font-lock-variable-name-face)
(parameter_declaration name: (identifier) @font-lock-variable-name-face)
(variadic_parameter_declaration name: (identifier) @font-lock-variable-name-face)
(short_var_declaration left: (expression_list (identifier) @font-lock-variable-name-face))
(range_clause left: (expression_list (identifier) @font-lock-variable-name-face))

;; feature: builtin
((call_expression function: (identifier) @font-lock-builtin-face) (#any-of? @font-lock-builtin-face "append"
  "cap" "clear" "close" "complex" "copy" "delete" "imag" "len" "make" "max" "min" "new" "panic" "print"
  "println" "real" "recover"))

;; feature: function
(call_expression function: (identifier) @font-lock-function-call-face)
(call_expression function: (selector_expression field: (_) @font-lock-function-call-face))

;; feature: constant
[(true) (false) (nil) (iota) (label_name) (package_identifier)] @font-lock-constant-face

;; feature: number
[(int_literal) (float_literal) (imaginary_literal)] @font-lock-number-face

;; feature: property
(field_identifier) @font-lock-property-use-face

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: operator
["+" "-" "*" "/" "%" "!" "&&" "||" "&" "|" "^" "&^" "<<" ">>" "==" "!=" "<" "<=" ">" ">=" "=" ":=" "+=" "-="
  "*=" "/=" "%=" "&=" "|=" "^=" "<<=" ">>=" "++" "--" "<-" "..."] @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," "." ";" ":"] @font-lock-punctuation-face
