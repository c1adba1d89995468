// Opening and changing the user's configuration files.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Buffer, type Editor, makeFolder, saveBuffer, UserError } from '../../api';
import { Configuration, Memory, shippedPath } from '../../api/internal';

/** What each file starts as. The examples are comments, so saving it changes nothing. */
const TEMPLATES = {
  settings: `  // "theme": "ember",
  // "keymap": "standard",
  // "tab-width": 4,
  "modes": {
    // "python-mode": { "fill-column": 88 },
  },`,
  keymap: `  // These bindings lie over the keymap in use. Null unbinds a key.
  "global": {
    // "<f5>": "revert-buffer",
  },
  "modes": {
    // "typescript-mode": { "<f6>": "comment-line" },
  },`,
  theme: `  // These lie over the theme in use. The command list-faces shows every face.
  "palette": {
    // "keyword": "#ff79c6",
  },
  "faces": {
    // "font-lock-comment-face": { "italic": true },
  },`,
};

const INIT_TEMPLATE = `import { command, type Editor } from 'quire';

const insertDate = command({
  name: 'insert-date',
  doc: "Insert today's date.",
  run({ buffer }) {
    buffer.insert(buffer.point, new Date().toISOString().slice(0, 10));
  },
});

export default (editor: Editor): void => {
  editor.install(insertDate);
  // editor.keymaps.bind('<f5>', 'insert-date');
};
`;

type Kind = keyof typeof TEMPLATES | 'init';

function pathOf(editor: Editor, kind: Kind): string {
  const { config } = editor.host.folders;
  const init = kind === 'init' ? editor.part(Configuration).initPath : undefined;
  if (init) return init;
  if (config === null) throw new UserError('There is no configuration folder here');
  return join(config, kind === 'init' ? 'init.ts' : `${kind}.json`);
}

async function visit(editor: Editor, kind: Kind): Promise<Buffer> {
  const path = pathOf(editor, kind);
  makeFolder(dirname(path));
  const buffer = await editor.visit(path);
  await buffer.loading;
  return buffer;
}

/** Shows one of the files. A new one starts from a template. */
export async function editFile(editor: Editor, kind: Kind): Promise<void> {
  const buffer = await visit(editor, kind);
  if (buffer.length === 0 && !existsSync(pathOf(editor, kind))) {
    const schema = `  "$schema": ${JSON.stringify(shippedPath('schemas', `${kind}.schema.json`))},`;
    buffer.insert(0, kind === 'init' ? INIT_TEMPLATE : `{\n${schema}\n${TEMPLATES[kind]}\n}\n`);
    buffer.point = 0;
  }
  editor.windows.switchTo(buffer);
}

/** Sets a global option in `settings.json`, leaving its comments and layout as they are, and applies the file. */
export async function saveSetting(editor: Editor, name: string, value: unknown): Promise<void> {
  const { modify, parse } = await import('jsonc-parser');
  const open = editor.buffers.all();
  const buffer = await visit(editor, 'settings');
  try {
    if (buffer.modified) throw new UserError('settings.json has unsaved changes; save it first');
    const text = buffer.text.toString();
    const errors: Parameters<typeof parse>[1] = [];
    parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length > 0) throw new UserError('settings.json has a mistake; mend it first');
    if (text.trim() === '')
      buffer.replace(0, buffer.length, `${JSON.stringify({ [name]: value }, null, 2)}\n`);
    else {
      const formattingOptions = {
        insertSpaces: !/^\t/m.test(text),
        tabSize: /^ +(?=")/m.exec(text)?.[0].length ?? 2,
      };
      // First, since the end of an object is where comments and a trailing comma are.
      const edits = modify(text, [name], value, { formattingOptions, getInsertionIndex: () => 0 });
      for (const { offset, length, content } of edits.reverse())
        buffer.replace(offset, offset + length, content);
    }
    await saveBuffer(editor, buffer, pathOf(editor, 'settings'));
  } finally {
    if (!open.includes(buffer)) {
      editor.buffers.kill(buffer);
      editor.part(Memory).unnote(buffer.file!);
    }
  }
  await editor.part(Configuration).read();
}
