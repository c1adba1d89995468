;; feature: comment
(comment) @font-lock-comment-face

;; feature: string
[(quoted_template_start) (quoted_template_end) (template_literal)] @font-lock-string-face

;; feature: keyword
(block . (identifier) @font-lock-keyword-face)
["for" "in" "if" "else" "endfor" "endif"] @font-lock-keyword-face

;; feature: definition
(block (identifier) @font-lock-type-face)
(attribute (identifier) @font-lock-property-name-face)
(object_elem key: (expression . (variable_expr) @font-lock-property-name-face .))

;; feature: type
((variable_expr) @font-lock-type-face (#any-of? @font-lock-type-face "any" "bool" "number" "string"))

;; feature: builtin
((variable_expr) @font-lock-builtin-face (#any-of? @font-lock-builtin-face "count" "data" "each" "local"
  "module" "path" "self" "terraform" "var"))

;; feature: function
(function_call (identifier) @font-lock-function-call-face)

;; feature: variable
[(template_interpolation_start) (template_interpolation_end) (template_directive_start)
  (template_directive_end)] @font-lock-variable-name-face
(for_intro (identifier) @font-lock-variable-name-face)

;; feature: constant
[(bool_lit) (null_lit) (heredoc_start) (heredoc_identifier)] @font-lock-constant-face

;; feature: number
(numeric_lit) @font-lock-number-face

;; feature: property
(get_attr (identifier) @font-lock-property-use-face)

;; feature: operator
["+" "-" "*" "/" "%" "!" "&&" "||" "==" "!=" "<" "<=" ">" ">=" "=" "=>" "?"] @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," "." ":"] @font-lock-punctuation-face
