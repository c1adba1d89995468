;; feature: comment
(comment) @font-lock-comment-face
(string) @doc

;; feature: string
[(string_start) (string_content) (string_end) (format_specifier)] @font-lock-string-face

;; feature: preprocessor
(decorator ["@" (identifier) (attribute)] @font-lock-preprocessor-face)
(decorator (call function: (_) @font-lock-preprocessor-face))

;; feature: keyword
["and" "as" "assert" "async" "await" "break" "case" "class" "continue" "def" "del" "elif" "else" "except"
  "finally" "for" "from" "global" "if" "import" "in" "is" "lambda" "match" "nonlocal" "not" "or" "pass"
  "raise" "return" "try" "type" "while" "with" "yield"] @font-lock-keyword-face
((identifier) @font-lock-keyword-face (#any-of? @font-lock-keyword-face "self" "cls"))

;; feature: type
(type) @annotation
(class_definition superclasses: (argument_list) @annotation)

;; feature: definition
(function_definition name: (identifier) @font-lock-function-name-face)
(class_definition name: (identifier) @font-lock-type-face)
(parameters (identifier) @font-lock-variable-name-face)
(lambda_parameters (identifier) @font-lock-variable-name-face)
(typed_parameter (identifier) @font-lock-variable-name-face)
(default_parameter name: (identifier) @font-lock-variable-name-face)
(typed_default_parameter name: (identifier) @font-lock-variable-name-face)
(list_splat_pattern (identifier) @font-lock-variable-name-face)
(dictionary_splat_pattern (identifier) @font-lock-variable-name-face)

;; feature: constant
[(true) (false) (none) (ellipsis)] @font-lock-constant-face

;; feature: constant
((identifier) @font-lock-constant-face (#match? @font-lock-constant-face "^_*[A-Z][A-Z0-9_]+$"))

;; feature: variable
(assignment left: (identifier) @font-lock-variable-name-face)
(pattern_list (identifier) @font-lock-variable-name-face)
(for_statement left: (identifier) @font-lock-variable-name-face)
(for_in_clause left: (identifier) @font-lock-variable-name-face)
(as_pattern_target (identifier) @font-lock-variable-name-face)

;; feature: number
[(integer) (float)] @font-lock-number-face

;; feature: builtin
"print" @font-lock-builtin-face
((call function: (identifier) @font-lock-builtin-face) (#any-of? @font-lock-builtin-face "abs" "all" "any"
  "bool" "bytes" "callable" "chr" "dict" "dir" "divmod" "enumerate" "filter" "float" "format" "frozenset"
  "getattr" "hasattr" "hash" "id" "input" "int" "isinstance" "issubclass" "iter" "len" "list" "map" "max"
  "min" "next" "object" "open" "ord" "print" "range" "repr" "reversed" "round" "set" "setattr" "sorted" "str"
  "sum" "super" "tuple" "type" "vars" "zip"))

;; feature: function
(call function: (identifier) @font-lock-function-call-face)
(call function: (attribute attribute: (_) @font-lock-function-call-face))

;; feature: property
(attribute attribute: (identifier) @font-lock-property-use-face)
(keyword_argument name: (identifier) @font-lock-property-name-face)

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: escape-sequence
(interpolation ["{" "}"] @font-lock-escape-face)

;; feature: operator
["+" "-" "*" "/" "//" "%" "**" "&" "|" "^" "~" "<<" ">>" "<" "<=" "==" "!=" ">=" ">" "=" ":=" "+=" "-=" "*="
  "/=" "//=" "%=" "**=" "&=" "|=" "^=" "<<=" ">>=" "->"] @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," "." ":" ";"] @font-lock-punctuation-face
