// Snippets: text with places to fill in.
import { command, completer, face, minorMode } from '../../api';
import { Fillings, SNIPPET_MODE } from './filling';
import { chooseAndInsert, completeSnippets, editSnippets } from './own-snippets';

export const snippets = [
  face('snippet-field', 'The places to fill in a snippet.', { underline: true }),
  minorMode({ name: SNIPPET_MODE, doc: 'A snippet is being filled in.', lighter: 'Snippet', internal: true }),
  completer({ name: 'snippets', complete: completeSnippets }),
  command({
    name: 'insert-snippet',
    title: 'Insert Snippet',
    doc: 'Choose one of your snippets and insert it, around the region if it takes one.',
    run: chooseAndInsert,
  }),
  command({
    name: 'edit-snippets',
    doc: "Open your file of snippets for this buffer's language.",
    run: editSnippets,
  }),
  command({
    name: 'snippet-next-field',
    doc: "Go to the snippet's next place to fill in.",
    hidden: true,
    run: ({ editor, buffer }) => buffer.part(Fillings).move(editor, 1),
  }),
  command({
    name: 'snippet-previous-field',
    doc: "Go back to the snippet's previous place.",
    hidden: true,
    run: ({ editor, buffer }) => buffer.part(Fillings).move(editor, -1),
  }),
  command({
    name: 'snippet-exit',
    doc: 'Stop filling in the snippet, and leave its text as it is.',
    hidden: true,
    run({ buffer }) {
      buffer.markActive = false;
      buffer.part(Fillings).end();
    },
  }),
  command({
    name: 'snippet-pass-key',
    doc: 'Stop filling in the snippet, and let the key do what it does outside one.',
    hidden: true,
    run({ editor, buffer, event }) {
      buffer.markActive = false;
      buffer.part(Fillings).end();
      if (event) editor.loop.unread(event);
    },
  }),
];

// For other features.
export { expansionAt, insertSnippet, replaceTargets, targetsOf } from './filling';
