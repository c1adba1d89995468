;; feature: comment
(comment) @font-lock-comment-face

;; feature: preprocessor
(stream) @templates

;; feature: definition
(block_mapping_pair key: (flow_node) @font-lock-property-name-face)
(flow_pair key: (flow_node) @font-lock-property-name-face)

;; feature: keyword
["---" "..."] @font-lock-keyword-face

;; feature: preprocessor
[(yaml_directive) (tag_directive) (reserved_directive)] @font-lock-preprocessor-face

;; feature: type
(tag) @font-lock-type-face

;; feature: variable
[(anchor) (alias)] @font-lock-variable-name-face

;; feature: string, override: keep
[(double_quote_scalar) (single_quote_scalar) (block_scalar) (string_scalar)] @font-lock-string-face

;; feature: constant
[(boolean_scalar) (null_scalar) (timestamp_scalar)] @font-lock-constant-face

;; feature: number
[(integer_scalar) (float_scalar)] @font-lock-number-face

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: bracket
["[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," ":" "-" "?"] @font-lock-punctuation-face
