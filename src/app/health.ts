// `quire --health`.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readFileText } from '../editor/documents/file-text';
import type { Editor } from '../editor/editor';
import type * as Health from '../features/health';
import { detectCapabilities } from '../terminal/capabilities';
import type { Arguments } from './arguments';
import { loadFeature } from './features';
import { userFolders } from './folders';
import { visibly, withSession, write } from './unattended';

/** A bigger file is not a script, so its first line is not read to learn its language. */
const MAX_SCRIPT_BYTES = 1 << 20;

function terminalFacts(): string[][] {
  const { TERM = '', NO_COLOR } = process.env;
  const { colors, unicode, xterm, styledUnderlines, addressable } = detectCapabilities(process.env);
  const depth =
    colors === 'true'
      ? '24-bit'
      : colors === 'none'
        ? `none${NO_COLOR ? ', as NO_COLOR is set' : ''}`
        : `${colors}; set COLORTERM=truecolor if it has more`;
  return [
    ['type', `${TERM || 'TERM is not set'}${addressable ? '' : ", which can't place the cursor"}`],
    ['colours', depth],
    ['Unicode', unicode ? 'yes' : 'no; set LANG to a UTF-8 locale'],
    ['mouse and pasting', xterm ? 'yes' : 'no'],
    ['curly underlines', styledUnderlines ? 'yes' : 'no'],
  ];
}

/** The file is not visited, so nothing is started, recovered or remembered for it. */
async function reportOn(editor: Editor, health: typeof Health, name: string): Promise<string[]> {
  const file = resolve(editor.host.cwd, name);
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return health.languagesHealth(editor, file);
  const text = stats?.isFile() && stats.size < MAX_SCRIPT_BYTES ? await readFileText(file) : null;
  const mode = editor.modes.forFile(file, text?.slice(0, text.lineEnd(0)));
  return health.fileHealth(editor, {
    file,
    directory: dirname(file),
    mode,
    get: (option) => editor.options.get(option, mode),
  });
}

/** Resolves with the exit status. */
export function runHealth(parsed: Arguments): Promise<number> {
  const { config, state } = userFolders();
  const folders = { config: (!parsed.noInit && config) || undefined, state: state ?? undefined };
  return withSession({ ...parsed, files: [] }, { folders }, async ({ editor }) => {
    const health = loadFeature('features/health') as typeof Health;
    const sections: string[][] = [];
    for (const name of parsed.files.length > 0 ? parsed.files : ['.'])
      sections.push(await reportOn(editor, health, name));
    sections.push(health.healthSection('Terminal', terminalFacts()));
    await write(visibly(`${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`));
  });
}
