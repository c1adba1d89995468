import type { CaptureFunction, LanguageRules, Paint, SyntaxNode } from '../../api';
import { highlightsFrom } from '../shared';
import highlights from './highlights.scm';

/** The face of a declared name, by the start of its declaration's type. Any other is a variable. */
const NAME_FACES: readonly (readonly [RegExp, string])[] = [
  [/^(?:method|constructor|destructor|local_function)_/, 'function-name'],
  [/^(?:enum_member|namespace|file_scoped_namespace)_/, 'constant'],
  [/^(?:class|struct|interface|enum|record|delegate|type)_/, 'type'],
  [/^(?:property|event)_/, 'property-name'],
];

/** Paints the last part of a name such as `a.b<c>`. */
function paintName(node: SyntaxNode | null, face: string, paint: Paint): void {
  if (!node) return;
  if (node.type === 'identifier') paint(node.startIndex, node.endIndex, `font-lock-${face}-face`);
  else if (node.type === 'generic_name') paintName(node.firstChild, face, paint);
  else if (
    /^(?:qualified_name|(?:member_access|member_binding|conditional_access)_expression)$/.test(node.type)
  )
    paintName(node.lastChild, face, paint);
}

const functions: Record<string, CaptureFunction> = {
  declared(node, _override, _start, _end, paint) {
    const face = NAME_FACES.find(([types]) => types.test(node.type))?.[1] ?? 'variable-name';
    paintName(node.childForFieldName('name'), face, paint);
  },
  called: (node, _override, _start, _end, paint) => paintName(node.firstChild, 'function-call', paint),
  member: (node, _override, _start, _end, paint) => paintName(node.lastChild, 'property-use', paint),
  typed(node, _override, _start, _end, paint) {
    const types = node.type.endsWith('_list')
      ? node.namedChildren
      : [node.childForFieldName('type') ?? node.childForFieldName('returns')];
    for (const type of types) paintName(type, 'type', paint);
  },
};

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights, functions),
  defuns: {
    types:
      /^((class|struct|interface|enum|record|delegate|method|constructor|destructor|property|indexer|operator)_declaration|local_function_statement)$/,
    name: (node) =>
      node.type === 'indexer_declaration'
        ? 'this[]'
        : (node.childForFieldName('name')?.text ?? `operator ${node.childForFieldName('operator')?.text}`),
  },
  folds: /^(preproc_if|switch_section|(raw|verbatim)_string_literal)$/,
  expressions:
    /^((raw_|verbatim_)?string_literal|character_literal|interpolated_string_expression|type_(argument|parameter)_list)$/,
};
