import type { Node } from 'web-tree-sitter';
import type { CaptureFunction, LanguageRules } from '../../api';
import { highlightsFrom } from '../shared';
import highlights from './highlights.scm';

/** Whether a string is the first statement of a module, class or function. */
function documents({ parent: statement }: Node): boolean {
  if (statement?.type !== 'expression_statement') return false;
  let before = statement.previousNamedSibling;
  while (before?.type === 'comment') before = before.previousNamedSibling;
  const body = statement.parent;
  return (
    !before && (body?.type === 'module' || /^(function|class)_definition$/.test(body?.parent?.type ?? ''))
  );
}

const docString: CaptureFunction = (node) =>
  /("""|''')$/.test(node.firstChild?.text ?? '') && documents(node) ? 'font-lock-doc-face' : undefined;

const annotation: CaptureFunction = (node, _override, _start, _end, paint) => {
  for (const name of node.descendantsOfType('identifier'))
    paint(name.startIndex, name.endIndex, 'font-lock-type-face');
};

export const rules: LanguageRules = {
  highlights: highlightsFrom(highlights, { doc: docString, annotation }),
  longQuotes: ['"""', "'''"],
  defuns: { types: /^(function|class)_definition$/, wrappers: /^decorated_definition$/ },
  folds: /^((if|for|while|try|with|match)_statement|(elif|else|except|finally|case)_clause|string)$/,
  expressions: /^string$/,
};
