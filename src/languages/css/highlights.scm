;; feature: string
(ERROR ["\"" "'"] @unfinished-string)

;; feature: comment
[(comment) (js_comment)] @font-lock-comment-face

;; feature: string
(string_value) @font-lock-string-face

;; feature: definition
[(class_name) (id_name) (tag_name) (nesting_selector) (universal_selector)] @css-selector
(class_selector "." @css-selector)
(id_selector "#" @css-selector)
(keyframes_name) @font-lock-function-name-face

;; feature: keyword
["@import" "@media" "@charset" "@namespace" "@keyframes" "@supports" "@scope" "and" "or" "not" "only"
  "selector" "of" (at_keyword) (from) (to) (important) (important_value)] @font-lock-keyword-face

;; feature: variable
([(property_name) (plain_value)] @font-lock-variable-name-face (#match? @font-lock-variable-name-face "^--"))

;; feature: property
[(property_name) (feature_name)] @css-property
(attribute_name) @html-attribute-face

;; feature: function
(function_name) @font-lock-function-call-face

;; feature: number
[(integer_value) (float_value)] @font-lock-number-face

;; feature: constant
(color_value) @font-lock-constant-face

;; feature: builtin
[(plain_value) (keyword_query)] @font-lock-builtin-face

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: operator
["=" "~=" "^=" "|=" "*=" "$=" ">" "~" "+" "-" "*" "/"] @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," ";" ":" "::"] @font-lock-punctuation-face
