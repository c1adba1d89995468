import type { Node } from 'web-tree-sitter';
import type { CaptureFunction, HighlightRule } from '../../../api';
import { CONSTANT, FUNCTION, KEYWORD, PROPERTY, TYPE, VARIABLE } from '../../shared';
import { ecmascriptRules } from '../highlights';

const BUILTIN_TYPE = 'typescript-type-builtin-face';
const TYPE_FACE = TYPE.slice(1);
const KEYWORDS = `abstract accessor assert asserts declare enum global implements infer interface is keyof module namespace
  override private protected public readonly satisfies type`;
/** The nodes whose children are types. */
const TYPE_CONTEXT = /_type$|^type_(annotation|arguments|alias_declaration|predicate)$|^constraint$/;

/** A type's name. Those that `respell.ts` has joined to other words are taken apart again. */
const typeName: CaptureFunction = ({ startIndex, endIndex }, _override, _start, _end, paint, text) => {
  const name = text.slice(startIndex, endIndex);
  const variance = name.lastIndexOf(' ');
  if (variance > 0) paint(startIndex, startIndex + variance, KEYWORD.slice(1));
  paint(startIndex + variance + 1, endIndex, name === 'bigint' ? BUILTIN_TYPE : TYPE_FACE);
};

/** The names that lead to a type, such as a namespace's. */
const path: CaptureFunction = (node, _override, _start, _end, paint) => {
  const names =
    node.childCount === 0 ? [node] : node.descendantsOfType(['identifier', 'property_identifier']);
  for (const { startIndex, endIndex, text } of names) {
    if (!text.startsWith('import(')) paint(startIndex, endIndex, TYPE_FACE);
    else {
      paint(startIndex, startIndex + 'import'.length, KEYWORD.slice(1));
      paint(startIndex + 'import('.length, endIndex - 1, 'font-lock-string-face');
    }
  }
};

/** The grammar reads `import("./a").Name` as an expression even where it is a type. */
const importedType: CaptureFunction = (node, _override, _start, _end, paint) => {
  const names: Node[] = [];
  let outer = node.parent?.parent;
  for (; outer?.type === 'member_expression'; outer = outer.parent) names.push(outer.lastChild!);
  if (TYPE_CONTEXT.test(outer?.type ?? ''))
    for (const name of names) paint(name.startIndex, name.endIndex, TYPE_FACE);
};

/** The names in `import type …`, `export type { … }` and `{ type … }`. */
const typesOnly: CaptureFunction = (node, _override, _start, _end, paint) => {
  const marked = node.type.endsWith('specifier') ? node.firstChild : node.child(1);
  if (marked?.type !== 'type') return;
  for (const name of node.descendantsOfType('identifier')) paint(name.startIndex, name.endIndex, TYPE_FACE);
};

const signature: CaptureFunction = (node, _override, _start, _end, paint) => {
  const name = node.childForFieldName('name');
  const face = node.type === 'property_signature' ? PROPERTY : FUNCTION;
  if (name?.type.endsWith('identifier')) paint(name.startIndex, name.endIndex, face.slice(1));
};

const types: HighlightRule = {
  feature: 'type',
  query: `
    (predefined_type) @${BUILTIN_TYPE}
    (literal_type [(null) (undefined)] @${BUILTIN_TYPE})
    (type_identifier) @name
    (this_type) ${KEYWORD}
    (nested_type_identifier module: (_) @path)
    (extends_clause value: [(identifier) (member_expression)] @path)
    (internal_module name: (_) @path)
    (enum_declaration name: (identifier) ${TYPE})
    (import) @imported
    [(import_statement) (import_specifier) (export_specifier)] @only
    (export_statement (export_clause)) @only`,
  functions: { name: typeName, path, imported: importedType, only: typesOnly },
};

const signatures: HighlightRule = {
  feature: 'definition',
  query:
    '[(function_signature) (method_signature) (abstract_method_signature) (property_signature)] @signature',
  functions: { signature },
};

/** TypeScript's highlighting rules, with those of an extension to it. */
export function typescriptRules(extension: readonly HighlightRule[]): HighlightRule[] {
  return ecmascriptRules({
    own: [types, signatures, ...extension],
    keywords: KEYWORDS,
    field: 'public_field_definition',
    definitions: `
      (required_parameter pattern: (identifier) ${VARIABLE})
      (optional_parameter pattern: (identifier) ${VARIABLE})
      (index_signature name: (identifier) ${VARIABLE})
      (enum_body name: (property_identifier) ${CONSTANT})
      (enum_assignment name: (property_identifier) ${CONSTANT})`,
  });
}
