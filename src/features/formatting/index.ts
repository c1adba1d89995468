// Formatting, by an outside program or a language server.
import { command, onHook } from '../../api';
import { formatCommand, formatForSaving } from './formatting';
import { formatOnSave } from './settings';

export * from './settings';

export const formatting = [
  command({
    name: 'format-buffer',
    title: 'Format Document',
    doc: "Format the region, or else the buffer, with the project's formatter or the language server.",
    run: formatCommand,
  }),
  onHook('before-save', (editor, buffer) => buffer.get(formatOnSave) && formatForSaving(editor, buffer)),
];

// For other features.
export { editsWithin, type Formatter, indentationOf, ServerFormatters } from './formatters';
export { formatAndReport } from './formatting';
export { leastEdits, withInvalidBytes, withStandIns } from './least-edits';
