// What is sound in settings.json.
import { closest, unknownName } from '../base/suggest';
import { mismatch, type OptionSchema, type Settings } from '../buffer/options';
import type { Editor } from '../editor/editor';
import type { JsonDocument } from './json-document';

/** A minor mode is set as if it were such an option. */
const SWITCH: OptionSchema = { type: 'boolean' };

function guessAt(schema: OptionSchema, value: unknown): unknown {
  if (typeof value !== 'string') return undefined;
  if (schema.enum && closest(value, schema.enum.map(String)) !== undefined)
    return schema.enum.find((choice) => String(choice) === closest(value, schema.enum!.map(String)));
  const plain = /^(true|false)$/i.test(value) ? value.toLowerCase() === 'true' : Number.parseFloat(value);
  return !Number.isNaN(plain) && !mismatch(schema, plain) ? plain : undefined;
}

/**
 * Reports what is wrong with the setting at `at`, and says whether to keep it. One of an unknown name is kept,
 * for an init file may yet declare that option.
 */
export function checkSetting(editor: Editor, document: JsonDocument, at: string[], value: unknown): boolean {
  const name = at[at.length - 1];
  const minor = editor.modes.minor.find(name);
  const schema = editor.options.find(name) ?? (minor && !minor.internal ? SWITCH : undefined);
  if (!schema) {
    const known = [...editor.options.all(), ...editor.modes.minor.all().filter(({ internal }) => !internal)];
    const misplaced = at.length === 1 && editor.modes.major.find(name);
    const names = known.map((each) => each.name);
    document.report(
      at,
      misplaced ? `\`${name}\` belongs inside "modes"` : unknownName('option', name, names),
      'key',
    );
    return !minor;
  }
  const wanted = mismatch(schema, value);
  if (!wanted) return true;
  const guess = guessAt(schema, value);
  const hint = guess === undefined ? '' : `; did you mean \`${JSON.stringify(guess)}\`?`;
  document.report(at, `\`${name}\` must be ${wanted}, not ${JSON.stringify(value).slice(0, 60)}${hint}`);
  return false;
}

/** Reports the file's mistakes, and returns the rest. */
export function checkSettings(editor: Editor, document: JsonDocument): Settings {
  const valuesAt = (...at: string[]): Map<string, unknown> =>
    new Map(
      document
        .entries(...at)
        .filter(([name]) => at.length > 0 || (name !== 'modes' && name !== '$schema'))
        .filter(([name, value]) => checkSetting(editor, document, [...at, name], value)),
    );
  const settings = new Map([['', valuesAt()]]);
  const modes = (): string[] => editor.modes.major.all().map(({ name }) => name);
  for (const [mode] of document.entries('modes')) {
    if (!editor.modes.major.find(mode))
      document.report(['modes', mode], unknownName('mode', mode, modes()), 'key');
    if (mode !== '') settings.set(mode, valuesAt('modes', mode));
  }
  return settings;
}
