;; feature: string
(ERROR ["\"" "'"] @unfinished-string)

;; feature: comment
((comment) @font-lock-doc-face (#match? @font-lock-doc-face "^---(?!-)"))
[(comment) (hash_bang_line)] @font-lock-comment-face

;; feature: string
(string) @font-lock-string-face

;; feature: keyword
["and" "do" "else" "elseif" "end" "for" "function" "goto" "if" "in" "local" "not" "or" "repeat" "return"
  "then" "until" "while" (break_statement)] @font-lock-keyword-face

;; feature: definition
(function_declaration name: [(identifier) @font-lock-function-name-face (dot_index_expression field: (_)
  @font-lock-function-name-face) (method_index_expression method: (_) @font-lock-function-name-face)])

;; feature: builtin
((identifier) @font-lock-builtin-face (#any-of? @font-lock-builtin-face "_ENV" "_G" "_VERSION" "self"))
(function_call name: (identifier) @font-lock-builtin-face (#any-of? @font-lock-builtin-face "assert"
  "collectgarbage" "dofile" "error" "getmetatable" "ipairs" "load" "loadfile" "next" "pairs" "pcall" "print"
  "rawequal" "rawget" "rawlen" "rawset" "require" "select" "setmetatable" "tonumber" "tostring" "type"
  "unpack" "xpcall"))
(dot_index_expression table: (identifier) @font-lock-builtin-face (#any-of? @font-lock-builtin-face
  "coroutine" "debug" "io" "math" "os" "package" "string" "table" "utf8"))

;; feature: function
(function_call name: [(identifier) @font-lock-function-call-face (dot_index_expression field: (_)
  @font-lock-function-call-face) (method_index_expression method: (_) @font-lock-function-call-face)])

;; feature: constant
[(true) (false) (nil) (vararg_expression) (attribute) (label_statement)] @font-lock-constant-face
((identifier) @font-lock-constant-face (#match? @font-lock-constant-face "^_*[A-Z][A-Z0-9_]+$"))

;; feature: variable
(parameters (identifier) @font-lock-variable-name-face)
(variable_list (identifier) @font-lock-variable-name-face)
(for_numeric_clause name: (identifier) @font-lock-variable-name-face)

;; feature: property
(field name: (identifier) @font-lock-property-name-face)
(dot_index_expression field: (identifier) @font-lock-property-use-face)

;; feature: number
(number) @font-lock-number-face

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: operator
["+" "-" "*" "/" "//" "%" "^" "#" ".." "==" "~=" "<" "<=" ">" ">=" "=" "&" "|" "~" "<<" ">>"]
  @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," "." ";" ":"] @font-lock-punctuation-face
