;; feature: string
(ERROR "\"" @unfinished-string)

;; feature: comment
(comment) @comment-or-doc

;; feature: string
[(string_literal) (char_literal) (system_lib_string) (raw_string_literal)] @font-lock-string-face

;; feature: preprocessor
["#include" "#define" "#if" "#ifdef" "#ifndef" "#else" "#elif" "#elifdef" "#elifndef" "#endif" "defined"
  (preproc_directive)] @font-lock-preprocessor-face
(preproc_arg) @macro-body

;; feature: keyword
["_Alignof" "_Generic" "__asm__" "__attribute__" "alignof" "asm" "break" "case" "continue" "default" "do"
  "else" "enum" "extern" "for" "goto" "if" "offsetof" "return" "sizeof" "static" "struct" "switch" "typedef"
  "union" "while" "alignas" "and" "and_eq" "bitand" "bitor" "catch" "class" "co_await" "co_return" "co_yield"
  "compl" "concept" "constexpr" "decltype" "delete" "explicit" "final" "friend" "mutable" "namespace" "new"
  "noexcept" "not" "not_eq" "operator" "or" "or_eq" "override" "private" "protected" "public" "requires"
  "static_assert" "template" "throw" "try" "typename" "using" "virtual" "xor" "xor_eq" (this)
  (storage_class_specifier) (type_qualifier)] @font-lock-keyword-face

;; feature: type
[(type_identifier) (primitive_type) (auto) "signed" "unsigned" "long" "short"] @font-lock-type-face

;; feature: definition
[(declaration) (parameter_declaration) (field_declaration) (function_definition)
  (optional_parameter_declaration) (for_range_loop)] @declared
(preproc_function_def name: (identifier) @font-lock-function-name-face)
(preproc_params (identifier) @font-lock-variable-name-face)
(preproc_def name: (identifier) @font-lock-constant-face)
(enumerator name: (identifier) @font-lock-constant-face)

;; feature: function
(call_expression) @called

;; feature: constant
[(true) (false) (null) (statement_identifier) (namespace_identifier)] @font-lock-constant-face
((identifier) @font-lock-constant-face (#match? @font-lock-constant-face "^_*[A-Z][A-Z0-9_]+$"))

;; feature: number
(number_literal) @font-lock-number-face

;; feature: property
(field_identifier) @font-lock-property-use-face

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: operator
["+" "-" "*" "/" "%" "!" "~" "&&" "||" "&" "|" "^" "<<" ">>" "==" "!=" "<" "<=" ">" ">=" "=" "+=" "-=" "*="
  "/=" "%=" "&=" "|=" "^=" "<<=" ">>=" "++" "--" "->" "?" "<=>"] @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," "." ";" ":" "::"] @font-lock-punctuation-face
