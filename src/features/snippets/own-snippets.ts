// Completing, choosing and editing the snippets of the user and the project.
import { join } from 'node:path';
import {
  activeRegion,
  type Buffer,
  type CommandContext,
  type CompletionList,
  type CompletionRequest,
  concat,
  type Editor,
  keyHint,
  makeFolder,
  type RichText,
  styled,
  UserError,
} from '../../api';
import { languageIdOf } from '../tools';
import { type Snippet, SnippetFiles } from './files';
import { expansionAt, insertSnippet, targetsOf } from './filling';

const EXAMPLE = `{
  // Type a prefix and complete it. $1, $2 and so on are the places to fill in, and $0 is the last.
  // "Greeting": { "prefix": "hi", "body": ["Hello, \${1:world}!", "$0"], "description": "Says hello" }
}
`;

function previewOf(editor: Editor, buffer: Buffer, { name, description, body }: Snippet): RichText {
  return concat(
    styled(description || name, 'bold'),
    '\n',
    expansionAt(editor, buffer, body, buffer.start).text,
  );
}

export function completeSnippets({ editor, buffer, from, point }: CompletionRequest): CompletionList {
  const items = editor
    .part(SnippetFiles)
    .for(buffer)
    .flatMap((snippet) =>
      snippet.prefixes.flatMap((label) => {
        // A prefix may have signs in it, as `for-of` and `!html` do, and then takes in as much as has been typed of it.
        const before = buffer.slice(Math.max(buffer.start, point - label.length), point);
        const typed = Array.from(before, (_, index) => before.slice(index)).find((tail) =>
          label.startsWith(tail),
        );
        const start = Math.min(from, point - (typed?.length ?? 0));
        // What follows a dot or a slash is a member or a file.
        if (start === from && /[./]/.test(buffer.charBefore(from))) return [];
        const documentation = (): RichText => previewOf(editor, buffer, snippet);
        return {
          label,
          from: start,
          insert: snippet.body,
          snippet: true,
          kind: 'snippet',
          note: snippet.name,
          documentation,
        };
      }),
    );
  return { items };
}

export async function chooseAndInsert({ editor, buffer }: CommandContext): Promise<void> {
  const snippets = editor.part(SnippetFiles).for(buffer);
  if (snippets.length === 0)
    throw new UserError(
      `There are no snippets for ${languageIdOf(buffer)}; ${keyHint(editor, 'edit-snippets')} opens their file`,
    );
  const named = (text: string): Snippet | undefined => snippets.find(({ name }) => name === text);
  const region = activeRegion(buffer) ?? { from: buffer.point, to: buffer.point };
  const answer = await editor.minibuffer.read({
    prompt: 'Snippet: ',
    history: 'snippet',
    requireMatch: true,
    completion: snippets.map(({ name, prefixes, description }) => ({
      text: name,
      key: prefixes.at(0),
      annotation: description,
    })),
    preview: (text) => named(text) && { text: previewOf(editor, buffer, named(text)!) },
  });
  const chosen = named(answer);
  if (chosen)
    await insertSnippet(
      editor,
      buffer,
      targetsOf(buffer, region, ({ range }) => range),
      chosen.body,
      true,
    );
}

export async function editSnippets({ editor, buffer }: CommandContext): Promise<void> {
  const { folder } = editor.part(SnippetFiles);
  if (!folder) throw new UserError('This session has no configuration folder');
  makeFolder(folder);
  const file = await editor.visit(join(folder, `${languageIdOf(buffer)}.json`));
  if (file.length === 0) file.insert(0, EXAMPLE);
  editor.windows.switchTo(file);
}
