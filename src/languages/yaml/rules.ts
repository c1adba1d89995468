import type { Node } from 'web-tree-sitter';
import type { CaptureFunction, LanguageRules } from '../../api';
import { highlightsFrom, deepNesting, respeller, type Respelling } from '../shared';
import highlights from './highlights.scm';

function holdsBlock(pair: Node): boolean {
  return /^block_(mapping|sequence)$/.test(pair.childForFieldName('value')?.lastNamedChild?.type ?? '');
}

/** A tag of Helm, Jinja or the like, on one line. */
const TEMPLATE = /\{\{.{0,110}?\}\}|\{%.{0,110}?%\}/g;

/** Templates are no YAML. One that has a line to itself is read as a blank line, and any other as a word. */
const TEMPLATES: Respelling[] = [
  {
    hint: '{',
    pattern: /(?<=^[ \t]{0,40})\{[{%](?:(?!\}\}:).){0,110}[}%]\}$/gm,
    replace: (tag) => ' '.repeat(tag.length),
  },
  {
    hint: '{',
    pattern: TEMPLATE,
    replace: (tag) => (/^\{\{\s*[\w"']+: /.test(tag) ? tag : 'x'.repeat(tag.length)),
  },
];

const templates: CaptureFunction = (_node, _override, start, end, paint, text) => {
  const from = Math.max(0, start - 120);
  for (const { 0: tag, index } of text.slice(from, end + 120).matchAll(TEMPLATE))
    paint(from + index, from + index + tag.length, 'font-lock-preprocessor-face');
};

export const rules: LanguageRules = {
  respell: respeller(...TEMPLATES, deepNesting),
  highlights: highlightsFrom(highlights, { templates }),
  defuns: {
    types: /^block_mapping_pair$/,
    test: (pair) => pair.startPosition.column === 0 || holdsBlock(pair),
    name: (pair) => pair.childForFieldName('key')?.text,
  },
  folds: /^(block_mapping_pair|block_sequence_item)$/,
  expressions: /^(double|single)_quote_scalar$/,
};
