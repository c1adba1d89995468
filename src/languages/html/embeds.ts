import type { Node } from 'web-tree-sitter';
import type { RangeRule } from '../../syntax/language';

const SCRIPT_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^(|module|jsx?|(text|application)\/(x-)?(javascript|ecmascript|jscript|babel|jsx))$/, 'javascript'],
  [/^(ts|typescript|(text|application)\/(x-)?typescript)$/, 'typescript'],
  [/^(text\/)?tsx$/, 'tsx'],
  [/^(importmap|speculationrules|(\w+\/([\w.-]+\+)?)?json)$/, 'json'],
];

/** The value of an element's attribute, without its quotes. */
export function attributeOf(element: Node, name: string): string | undefined {
  const attribute = element.firstChild?.namedChildren.find(
    (each) => each.type === 'attribute' && each.firstChild?.text.toLowerCase() === name,
  );
  return attribute && (attribute.namedChild(1)?.text.replace(/^["']|["']$/g, '') ?? '');
}

function languageOfRawText({ parent: element }: Node): string | null {
  if (!element) return null;
  const declared = attributeOf(element, 'lang') ?? attributeOf(element, 'type') ?? '';
  const kind = declared.replace(/;.*/s, '').trim().toLowerCase();
  if (element.type === 'style_element')
    return /^(|(text\/)?(css|postcss|scss|less))$/.test(kind) ? 'css' : null;
  if (element.type !== 'script_element') return null;
  return SCRIPT_TYPES.find(([pattern]) => pattern.test(kind))?.[1] ?? null;
}

/** Each script and style is parsed alone, so that a broken one can't spoil the next. */
export const scriptsAndStyles: RangeRule = {
  query: '(raw_text) @text',
  embed: languageOfRawText,
  separate: true,
};
