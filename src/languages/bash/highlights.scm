;; feature: comment
(comment) @font-lock-comment-face

;; feature: definition
(function_definition name: (word) @font-lock-function-name-face)

;; feature: keyword
["case" "declare" "do" "done" "elif" "else" "esac" "export" "fi" "for" "function" "if" "in" "local" "readonly"
  "select" "then" "typeset" "unset" "until" "while"] @font-lock-keyword-face
((command_name) @font-lock-keyword-face (#any-of? @font-lock-keyword-face "break" "continue" "exec" "exit"
  "return" "trap"))

;; feature: variable
[(simple_expansion) (variable_name) (special_variable_name) "${"] @font-lock-variable-name-face
(expansion "}" @font-lock-variable-name-face)

;; feature: string
["\"" (string_content) (raw_string) (ansi_c_string)] @font-lock-string-face
(regex) @font-lock-regexp-face

;; feature: builtin
(test_operator) @font-lock-builtin-face
((command_name) @font-lock-builtin-face (#any-of? @font-lock-builtin-face "." ":" "alias" "bg" "builtin" "cd"
  "command" "echo" "eval" "false" "fg" "getopts" "hash" "jobs" "kill" "let" "mapfile" "popd" "printf" "pushd"
  "pwd" "read" "set" "shift" "shopt" "source" "test" "true" "type" "ulimit" "umask" "unalias" "wait"))

;; feature: function
(command_name (word) @font-lock-function-call-face)

;; feature: string, override: keep
(heredoc_body) @font-lock-string-face

;; feature: constant
[(heredoc_start) (heredoc_end)] @font-lock-constant-face

;; feature: number
[(number) (file_descriptor)] @font-lock-number-face

;; feature: operator
["=" "+=" "==" "!=" "=~" "&&" "||" "|" "&" "!" "<" ">" "<<" ">>" "<<<"] @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "[[" "]]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
[";" ";;"] @font-lock-punctuation-face
