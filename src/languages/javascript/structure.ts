import type { Node } from 'web-tree-sitter';
import type { LanguageRules } from '../../api';
import { taggedTemplates } from './embeds';

const HOLDERS =
  /^(lexical_declaration|variable_declaration|(public_)?field_definition|pair|assignment_expression)$/;

/** The node that pairs a name with a value in a declaration, a field or an assignment. */
function bindingOf(node: Node): Node {
  return (node.type.endsWith('declaration') && HOLDERS.test(node.type) && node.firstNamedChild) || node;
}

function isDefinition(node: Node): boolean {
  if (!HOLDERS.test(node.type)) return true;
  const binding = bindingOf(node);
  const value = binding.childForFieldName('value') ?? binding.childForFieldName('right');
  return /^(arrow_function|function_expression|generator_function|class)$/.test(value?.type ?? '');
}

function nameOf(node: Node): string | undefined {
  const binding = bindingOf(node);
  return ['name', 'key', 'property', 'left'].map((field) => binding.childForFieldName(field)).find(Boolean)
    ?.text;
}

/** Among the children of a JSX element, a comment needs braces around it. */
function commentAt(node: Node, pos: number): ReturnType<NonNullable<LanguageRules['commentAt']>> {
  let outer: Node | null = node;
  while (outer?.startIndex === pos && outer.parent && outer.parent.type !== 'jsx_element')
    outer = outer.parent;
  const element = outer?.type === 'jsx_element' && outer.startIndex < pos ? outer : outer?.parent;
  if (!outer || element?.type !== 'jsx_element') return undefined;
  if (outer !== element && outer.startIndex < pos && outer.type !== 'jsx_text') return undefined;
  const inside = element.startIndex < pos || element.parent?.type === 'jsx_element';
  return inside ? { start: '{/*', end: '*/}' } : undefined;
}

/** All the rules that JavaScript, TypeScript and TSX share, but for their highlighting. */
export const ecmascriptStructure: LanguageRules = {
  longQuotes: ['`'],
  embeds: [taggedTemplates],
  defuns: {
    types: new RegExp(
      `${HOLDERS.source}|^((generator_)?function|(abstract_)?class|interface|enum|type_alias)_declaration$` +
        '|^(method_definition|function_signature|internal_module|module)$',
    ),
    test: isDefinition,
    name: nameOf,
    wrappers: /^(export_statement|ambient_declaration|expression_statement)$/,
  },
  folds: /^(jsx_element|jsx_self_closing_element|template_string|switch_case)$/,
  expressions:
    /^(string|template_string|template_literal_type|regex|jsx_element|jsx_self_closing_element|type_arguments|type_parameters)$/,
  commentAt,
};
