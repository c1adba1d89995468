;; feature: string
(ERROR ["\"" "'"] @unfinished-string)

;; feature: comment
(comment) @font-lock-comment-face

;; feature: definition
[(table) (table_array_element)] @header

;; feature: property
[(bare_key) (quoted_key)] @font-lock-property-name-face

;; feature: string
(string) @font-lock-string-face

;; feature: number
[(integer) (float)] @font-lock-number-face

;; feature: constant
[(boolean) (offset_date_time) (local_date_time) (local_date) (local_time)] @font-lock-constant-face

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: operator
["="] @font-lock-operator-face

;; feature: bracket
["[" "]" "[[" "]]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," "."] @font-lock-punctuation-face
