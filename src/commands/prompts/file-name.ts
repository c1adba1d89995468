import { promises as fs } from 'node:fs';
import type { CandidateSet } from '../../editor/completion';
import type { Editor } from '../../editor/editor';
import { expandFileName } from '../../editor/visit';

/** What is typed after `//` or from `/~/` on starts the name afresh. */
function effective(input: string): string {
  return input.replace(/^.*\/(?=\/|~\/)/s, '');
}

async function namesFor(input: string, directory: string): Promise<CandidateSet> {
  const from = input.lastIndexOf('/') + 1;
  const entries = await fs
    .readdir(expandFileName(effective(input.slice(0, from)), directory), { withFileTypes: true })
    .catch(() => []);
  return {
    from,
    candidates: entries.map((entry) =>
      entry.isDirectory() ? { text: `${entry.name}/`, partial: true } : entry.name,
    ),
  };
}

/** Asks for a file's name, starting in the current buffer's folder. The answer is absolute. */
export async function readFileName(editor: Editor, prompt: string): Promise<string> {
  const { directory } = editor.buffer;
  const initial = directory.replace(/\/?$/, '/');
  const answer = await editor.minibuffer.read({
    prompt,
    initial,
    completion: (input) => namesFor(input, directory),
    history: 'file-name',
  });
  return expandFileName(effective(answer), directory);
}
