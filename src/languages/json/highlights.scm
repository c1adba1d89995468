;; feature: string
(ERROR ["\""] @unfinished-string)

;; feature: comment
(comment) @font-lock-comment-face

;; feature: definition
(pair key: (string) @font-lock-property-name-face)

;; feature: string
(string) @font-lock-string-face

;; feature: number
(number) @font-lock-number-face

;; feature: constant
[(true) (false) (null)] @font-lock-constant-face

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: bracket
["[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," ":"] @font-lock-punctuation-face
