;; feature: comment
(Comment) @font-lock-comment-face

;; feature: definition
(STag (Name) @html-tag-face)
(ETag (Name) @html-tag-face)
(EmptyElemTag (Name) @html-tag-face)
(ERROR "<" . (Name) @html-tag-face)

;; feature: string
[(AttValue) (PseudoAttValue) (EntityValue) (SystemLiteral) (PubidLiteral) (CData) (VersionNum) (EncName) "\""
  "'" "yes" "no"] @font-lock-string-face

;; feature: keyword
["xml" "xml-stylesheet" "xml-model" "DOCTYPE" "ELEMENT" "ATTLIST" "ENTITY" "NOTATION" "SYSTEM" "PUBLIC"
  "NDATA" "EMPTY" "ANY" "#PCDATA" "#REQUIRED" "#IMPLIED" "#FIXED" (PITarget) (CDStart) "]]>"]
  @font-lock-keyword-face

;; feature: type
[(StringType) (TokenizedType)] @font-lock-type-face

;; feature: property
(Attribute (Name) @html-attribute-face)
(PseudoAtt (Name) @html-attribute-face)
(AttDef (Name) @html-attribute-face)
["version" "encoding" "standalone"] @html-attribute-face

;; feature: constant, override: prepend
[(EntityRef) (CharRef) (PEReference)] @font-lock-constant-face

;; feature: operator
"=" @font-lock-operator-face

;; feature: bracket
["<" ">" "</" "/>" "<?" "?>" "<!"] @font-lock-punctuation-face
