;; feature: string
(ERROR "\"" @unfinished-string)

;; feature: comment
[(comment) (shebang_directive)] @comment-or-doc

;; feature: string
[(string_literal) (verbatim_string_literal) (raw_string_literal) (character_literal) (interpolation_start)
  (interpolation_quote) (string_content)] @font-lock-string-face
(interpolated_string_expression "\"" @font-lock-string-face)

;; feature: preprocessor
["#if" "#else" "#elif" "#endif" "#region" "#endregion" "#line" "#pragma" "#nullable" "#error" "#warning"
  "#define" "#undef"] @font-lock-preprocessor-face
(attribute name: (_) @font-lock-preprocessor-face)

;; feature: keyword
["add" "alias" "and" "as" "ascending" "async" "await" "base" "break" "by" "case" "catch" "checked" "class"
  "const" "continue" "default" "delegate" "descending" "do" "else" "enum" "equals" "event" "explicit" "extern"
  "finally" "fixed" "for" "foreach" "from" "get" "global" "goto" "group" "if" "implicit" "in" "init"
  "interface" "into" "is" "join" "let" "lock" "namespace" "new" "not" "notnull" "on" "operator" "or" "orderby"
  "out" "params" "readonly" "record" "ref" "remove" "return" "scoped" "select" "set" "sizeof" "stackalloc"
  "static" "struct" "switch" "this" "throw" "try" "typeof" "unchecked" "unmanaged" "unsafe" "using" "when"
  "where" "while" "with" "yield" (modifier) (implicit_type)] @font-lock-keyword-face

;; feature: definition
; The grammar is so large that each pattern with children takes milliseconds to compile. Functions look inside
; instead.
[(method_declaration) (constructor_declaration) (destructor_declaration) (local_function_statement)
  (class_declaration) (struct_declaration) (interface_declaration) (enum_declaration) (record_declaration)
  (delegate_declaration) (type_parameter) (property_declaration) (event_declaration) (enum_member_declaration)
  (variable_declarator) (parameter) (catch_declaration) (declaration_expression) (declaration_pattern)
  (namespace_declaration) (file_scoped_namespace_declaration)] @declared

;; feature: function
(invocation_expression) @called

;; feature: type
(predefined_type) @font-lock-type-face
[(variable_declaration) (parameter) (method_declaration) (local_function_statement) (property_declaration)
  (object_creation_expression) (cast_expression) (typeof_expression) (default_expression) (foreach_statement)
  (catch_declaration) (declaration_expression) (declaration_pattern) (array_type) (nullable_type)
  (tuple_element) (base_list) (type_argument_list)] @typed

;; feature: constant
[(boolean_literal) (null_literal)] @font-lock-constant-face

;; feature: number
[(integer_literal) (real_literal)] @font-lock-number-face

;; feature: property
(member_access_expression) @member

;; feature: escape-sequence, override: prepend
(escape_sequence) @font-lock-escape-face

;; feature: operator
["+" "-" "*" "/" "%" "!" "~" "&&" "||" "&" "|" "^" "<<" ">>" "==" "!=" "<" "<=" ">" ">=" "=" "+=" "-=" "*="
  "/=" "%=" "&=" "|=" "^=" "<<=" ">>=" "++" "--" "->" "?" "=>" "??" "??="] @font-lock-operator-face

;; feature: bracket
["(" ")" "[" "]" "{" "}"] @font-lock-punctuation-face

;; feature: delimiter
["," "." ";" ":"] @font-lock-punctuation-face
