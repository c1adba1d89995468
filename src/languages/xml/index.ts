import { language, languageMode } from '../../api';
import { MARKUP } from '../shared';

export const xmlMode = languageMode({
  name: 'nxml-mode',
  label: 'XML',
  doc: 'Edit XML.',
  files: ['.xml', '.xsd', '.xsl', '.xslt', '.svg'],
  options: { 'symbol-characters': '_-' },
  language: language({
    name: 'xml',
    label: 'XML',
    aliases: ['svg', 'xsl', 'xslt'],
    comments: [MARKUP],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
