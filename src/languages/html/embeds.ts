import type { Node } from 'web-tree-sitter';
import type { RangeRule } from '../../api';

const SCRIPT_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^(|module|jsx?|(text|application)\/(x-)?(javascript|ecmascript|jscript|babel|jsx))$/, 'javascript'],
  [/^(ts|typescript|(text|application)\/(x-)?typescript)$/, 'typescript'],
  [/^(text\/)?tsx$/, 'tsx'],
  [/^(importmap|speculationrules|(\w+\/([\w.-]+\+)?)?json)$/, 'json'],
];

/** The value of an attribute, without its quotes, given an element or its start tag. */
export function attributeOf(node: Node, name: string): string | undefined {
  const tag = node.type.endsWith('_tag') ? node : node.firstChild;
  const attribute = tag?.namedChildren.find(
    (each) => each.type === 'attribute' && each.firstChild?.text.toLowerCase() === name,
  );
  return attribute && (attribute.namedChild(1)?.text.replace(/^["']|["']$/g, '') ?? '');
}

// It goes by the start tag, since text with no end tag yet is in no element.
function languageOfRawText({ previousSibling: tag }: Node): string | null {
  if (tag?.type !== 'start_tag') return null;
  const name = tag.firstNamedChild?.text.toLowerCase();
  const declared = attributeOf(tag, 'lang') ?? attributeOf(tag, 'type') ?? '';
  const kind = declared.replace(/;.*/s, '').trim().toLowerCase();
  if (name === 'style') return /^(|(text\/)?(css|postcss|scss|less))$/.test(kind) ? 'css' : null;
  if (name !== 'script') return null;
  return SCRIPT_TYPES.find(([pattern]) => pattern.test(kind))?.[1] ?? null;
}

/** Each script and style is parsed alone, so that a broken one can't spoil the next. */
export const scriptsAndStyles: RangeRule = {
  query: '(raw_text) @text',
  embed: languageOfRawText,
  separate: true,
};
