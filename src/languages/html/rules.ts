import type { Node } from 'web-tree-sitter';
import type { LanguageRules } from '../../api';
import { COMMENT, CONSTANT, KEYWORD, punctuation, respeller, type Respelling, STRING } from '../shared';
import { attributeOf, scriptsAndStyles } from './embeds';

const LANDMARKS =
  /^(head|body|script|style|template|main|header|footer|nav|section|article|aside|form|table|dialog|h[1-6])$/;
const ELEMENTS = /^((script|style)_)?element$/;

/** As in `a < b` and `<3`. A browser takes it as text, and the grammar as the start of a tag. */
const lessThan: Respelling = { hint: '<', pattern: /<(?=[ \d])/g, replace: () => '(' };

/** One that starts no entity is text too. */
const ampersand: Respelling = { hint: '&', pattern: /&(?![a-z]|#\w)/gi, replace: () => '+' };

function tagOf(element: Node): string {
  return element.firstChild?.firstNamedChild?.text.toLowerCase() ?? '';
}

function nameOf(element: Node): string {
  const id = attributeOf(element, 'id');
  const title = /^h\d$/.test(tagOf(element)) && element.descendantsOfType('text')[0]?.text;
  return `${tagOf(element)}${id ? `#${id}` : ''}${title ? ` ${title}` : ''}`;
}

export const rules: LanguageRules = {
  highlights: [
    { feature: 'comment', query: `(comment) ${COMMENT}` },
    {
      feature: 'definition',
      query: '(tag_name) @html-tag-face (erroneous_end_tag_name) @font-lock-warning-face',
    },
    { feature: 'keyword', query: `(doctype) ${KEYWORD}` },
    { feature: 'string', query: `[(quoted_attribute_value) (attribute_value)] ${STRING}` },
    { feature: 'property', query: '(attribute_name) @html-attribute-face' },
    { feature: 'constant', query: `((entity) ${CONSTANT} (#match? ${CONSTANT} ";$"))` },
    ...punctuation({ operator: '=', bracket: '< > </ />' }),
  ],
  respell: respeller(lessThan, ampersand),
  embeds: [scriptsAndStyles],
  defuns: {
    types: ELEMENTS,
    test: (element) => LANDMARKS.test(tagOf(element)) || attributeOf(element, 'id') !== undefined,
    name: nameOf,
  },
  folds: ELEMENTS,
  expressions: /^(((script|style)_)?element|doctype|quoted_attribute_value)$/,
};
