// The capture names that most tree-sitter queries use, and the faces that they stand for.

/** For the middle of each face's name, the captures that have it. */
const CAPTURES: Readonly<Record<string, string>> = {
  comment: 'comment',
  doc: 'comment.documentation comment.doc comment.block.documentation string.documentation string.doc',
  keyword: 'keyword conditional repeat include exception storageclass type.qualifier',
  preprocessor: 'preproc define macro keyword.directive function.macro attribute annotation decorator',
  string: 'string character text.literal markup.raw',
  regexp: 'string.regex string.regexp string.special.regex',
  escape: 'escape string.escape character.special constant.character.escape',
  number: 'number float constant.numeric',
  constant: 'constant boolean label symbol string.special.symbol module namespace',
  builtin: 'function.builtin variable.builtin module.builtin',
  'function-name': 'function method tag',
  'function-call': 'function.call function.method.call method.call',
  type: 'type constructor',
  'variable-name': 'variable parameter',
  'property-name': 'tag.attribute property.definition',
  'property-use': 'property field variable.member variable.other.member',
  operator: 'operator',
  punctuation: 'punctuation delimiter tag.delimiter',
  warning: 'comment.error comment.warning comment.todo',
};

let faces: Map<string, string> | undefined;

/** The face of a usual capture name. One such as `keyword.return` that has none of its own takes that of `keyword`. */
export function faceOfCapture(capture: string): string | undefined {
  faces ??= new Map(
    Object.entries(CAPTURES).flatMap(([face, names]) =>
      names.split(' ').map((name) => [name, `font-lock-${face}-face`] as const),
    ),
  );
  const dot = capture.lastIndexOf('.');
  return faces.get(capture) ?? (dot > 0 ? faceOfCapture(capture.slice(0, dot)) : undefined);
}
