;; feature: comment
[(comment) (uninterpreted)] @font-lock-comment-face

;; feature: definition
(method name: (_) @font-lock-function-name-face)
(singleton_method name: (_) @font-lock-function-name-face)

;; feature: keyword
["BEGIN" "END" "alias" "and" "begin" "break" "case" "class" "def" "defined?" "do" "else" "elsif" "end"
  "ensure" "for" "if" "in" "module" "next" "not" "or" "redo" "rescue" "retry" "return" "then" "undef" "unless"
  "until" "when" "while" "yield" (self) (super)] @font-lock-keyword-face
((identifier) @font-lock-keyword-face (#any-of? @font-lock-keyword-face "private" "protected" "public"
  "module_function" "raise"))

;; feature: string
["\"" "%w(" "`" (string_content) (heredoc_content) (character)] @string-part
(string_array ")" @font-lock-string-face)
(regex "/" @font-lock-regexp-face)

;; feature: builtin
(call !receiver method: (identifier) @font-lock-builtin-face (#any-of? @font-lock-builtin-face "alias_method"
  "attr_accessor" "attr_reader" "attr_writer" "catch" "define_method" "extend" "fail" "format" "include"
  "lambda" "load" "loop" "p" "pp" "prepend" "print" "printf" "proc" "puts" "require" "require_relative"
  "sleep" "throw" "warn"))

;; feature: constant
[(true) (false) (nil) (file) (line) (encoding) (simple_symbol) (hash_key_symbol) ":\"" (heredoc_beginning)
  (heredoc_end)] @font-lock-constant-face
((constant) @font-lock-constant-face (#match? @font-lock-constant-face "^_*[A-Z][A-Z0-9_]+$"))

;; feature: type
(constant) @font-lock-type-face

;; feature: function
(call method: (identifier) @font-lock-function-call-face)

;; feature: variable
[(instance_variable) (class_variable) (global_variable)] @font-lock-variable-name-face
(interpolation ["#{" "}"] @font-lock-variable-name-face)
(assignment left: (identifier) @font-lock-variable-name-face)
(method_parameters (identifier) @font-lock-variable-name-face)
(block_parameters (identifier) @font-lock-variable-name-face)
(lambda_parameters (identifier) @font-lock-variable-name-face)
(optional_parameter name: (identifier) @font-lock-variable-name-face)
(keyword_parameter name: (identifier) @font-lock-variable-name-face)
(splat_parameter name: (identifier) @font-lock-variable-name-face)
(hash_splat_parameter name: (identifier) @font-lock-variable-name-face)
(block_parameter name: (identifier) @font-lock-variable-name-face)

;; feature: number
[(integer) (float) (complex) (rational)] @font-lock-number-face

;; feature: escape-sequence
(escape_sequence) @escape

;; feature: operator
["+" "-" "*" "/" "%" "**" "!" "~" "&&" "||" "&" "|" "^" "<<" ">>" "==" "!=" "===" "<=>" "=~" "!~" "<" "<=" ">"
  ">=" "=" "+=" "-=" "*=" "/=" "||=" "&&=" "=>" "->" ".." "..." "?"] @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," "." "&." ";" "::"] @font-lock-punctuation-face
