// Inserts a named piece of text, and leaves point where it has `$0`.
// Name yours in settings.json, for all modes or for one: "snippets": { "log": "console.log($0);" }
import { command, type Editor, option, UserError } from 'quire';

const snippets = option<Record<string, string>>({
  name: 'snippets',
  doc: 'The texts that `insert-snippet` offers, by name.',
  type: 'object',
  additionalProperties: { type: 'string' },
  default: { shebang: '#!/usr/bin/env $0\n' },
});

const insertSnippet = command({
  name: 'insert-snippet',
  doc: 'Choose a snippet, and insert it.',
  async run({ editor, buffer }) {
    const texts = buffer.get(snippets);
    const completion = Object.entries(texts).map(([text, annotation]) => ({ text, annotation }));
    if (completion.length === 0) throw new UserError('No snippets are set for this mode');
    const name = await editor.minibuffer.read({ prompt: 'Snippet: ', completion, requireMatch: true });
    const [before, after = ''] = texts[name].split('$0');
    buffer.insert(buffer.point, before + after);
    buffer.point -= after.length;
  },
});

export default (editor: Editor): void => {
  editor.install(snippets, insertSnippet);
  editor.keymaps.bind('<f7>', 'insert-snippet');
};
