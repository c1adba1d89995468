import type { LanguageRules, SyntaxNode } from '../../api';
import { highlightsFrom, respeller, type Respelling } from '../shared';
import highlights from './highlights.scm';

/** The value of the attribute by which an element is known, if it has one. */
function labelOf(element: SyntaxNode): string | undefined {
  return element.firstChild?.namedChildren
    .find(({ type, firstChild }) => type === 'Attribute' && /^(?:\w+:)?(?:id|name)$/i.test(firstChild!.text))
    ?.lastChild?.text.slice(1, -1);
}

/** The grammar misses the end of a CDATA section whose text ends in a bracket. */
const lastBrackets: Respelling = { hint: ']]]>', pattern: /\](?=\]{2,100}>)/g, replace: () => 'x' };

export const rules: LanguageRules = {
  respell: respeller(lastBrackets),
  highlights: highlightsFrom(highlights),
  // The children of the root, and deeper elements that have a name and content.
  defuns: {
    types: /^element$/,
    test: (element) =>
      element.parent?.parent?.parent?.type === 'document' ||
      (element.parent?.type === 'content' && element.childCount > 1 && labelOf(element) !== undefined),
    name: (element) => `${element.firstChild?.firstNamedChild?.text} ${labelOf(element) ?? ''}`,
  },
  folds: /^(element|Comment|CDSect|doctypedecl)$/,
  expressions: /^(element|AttValue|CDSect|doctypedecl|XMLDecl|PI)$/,
};
