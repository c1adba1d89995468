import { UserError } from '../base/errors';

/** One key in canonical Emacs notation, such as `a`, `C-M-f`, `RET` or `S-<up>`. */
export type Key = string;

/** The modifier keys that are held. */
export interface Modifiers {
  readonly control?: boolean;
  readonly meta?: boolean;
  readonly shift?: boolean;
  readonly super?: boolean;
}

/** A key, a mouse action or a paste. Mouse actions and pastes are bound like keys. */
export interface InputEvent {
  readonly key: Key;
  /** What `<paste>` brings. */
  readonly text?: string;
  /** The screen cell of a mouse action. */
  readonly row?: number;
  readonly column?: number;
}

/** In a keymap, this stands for every printable character that has no binding of its own. */
export const ANY_CHARACTER: Key = '<character>';

/** In a keymap, this stands for every key of the keyboard that has no binding of its own. */
export const ANY_KEY: Key = '<key>';

const SHORT_NAMES = ['RET', 'TAB', 'SPC', 'DEL', 'ESC'];

const LONG_NAMES =
  /^<(up|down|left|right|home|end|prior|next|insert|delete|begin|menu|f([1-9]|[12]\d|3[0-5])|paste|character|key|mouse-movement|(down-|drag-)?mouse-[1-3]|wheel-(up|down|left|right))>$/;

const SYNONYMS: Readonly<Record<string, string>> = {
  ' ': 'SPC',
  '<space>': 'SPC',
  '<return>': 'RET',
  '<enter>': 'RET',
  '<tab>': 'TAB',
  '<escape>': 'ESC',
  '<backspace>': 'DEL',
  '<deletechar>': '<delete>',
  '<insertchar>': '<insert>',
  '<pageup>': '<prior>',
  '<pagedown>': '<next>',
};

/** Control keys that terminals send as the same byte as a named key. */
const CONTROL_TWINS: Readonly<Record<string, string>> = { i: 'TAB', m: 'RET', '[': 'ESC' };

function isOneCharacter(text: string): boolean {
  return text.length === 1 || (text.length === 2 && text.codePointAt(0)! > 0xffff);
}

/** The canonical key for a character or key name with modifiers. */
export function makeKey(name: string, modifiers: Modifiers = {}): Key {
  let { control = false, shift = false } = modifiers;
  let base = SYNONYMS[name] ?? name;
  if (base === '<backtab>') [base, shift] = ['TAB', true];
  if (isOneCharacter(base)) {
    const lower = base.toLowerCase();
    const upper = base.toUpperCase();
    if (control && base !== lower) [base, shift] = [lower, true];
    else if (!control && shift && base !== upper && isOneCharacter(upper)) [base, shift] = [upper, false];
    else if (!control && base !== lower) shift = false;
    if (control && base === '@') base = 'SPC';
    if (control && !shift && base in CONTROL_TWINS) [base, control] = [CONTROL_TWINS[base], false];
  }
  if (base === 'DEL' && (control || shift)) base = '<backspace>';
  return `${control ? 'C-' : ''}${modifiers.meta ? 'M-' : ''}${shift ? 'S-' : ''}${modifiers.super ? 's-' : ''}${base}`;
}

/** A key's modifiers, and what is left without them. */
export function splitKey(key: string): Modifiers & { readonly base: string } {
  const prefix = /^(?:[CMSs]-(?=.))*/su.exec(key)![0];
  const [control, meta, shift] = [prefix.includes('C'), prefix.includes('M'), prefix.includes('S')];
  return { control, meta, shift, super: prefix.includes('s'), base: key.slice(prefix.length) };
}

/** `key` with more modifiers, or fewer. */
export function withModifiers(key: Key, modifiers: Modifiers): Key {
  const parts = splitKey(key);
  return makeKey(parts.base, { ...parts, ...modifiers });
}

function parseWord(word: string): Key[] {
  if (word.length === 1) return [word];
  // Emacs also writes modifiers inside the brackets: <C-up>.
  const parts = splitKey(word.replace(/<((?:[CMSs]-)+)(?=.+>$)/, '$1<'));
  const { base } = parts;
  const named =
    SHORT_NAMES.includes(base) ||
    LONG_NAMES.test(base) ||
    Object.hasOwn(SYNONYMS, base) ||
    base === '<backtab>';
  if (named || isOneCharacter(base)) return [makeKey(base, parts)];
  if (base !== word || /^<.+>$|^[A-Z]-/.test(word)) throw new UserError(`Unknown key \`${word}\``);
  return Array.from(word);
}

/** Parses keys separated by spaces, such as `C-x C-f`. A plain word stands for its letters. */
export function parseKeys(notation: string): Key[] {
  return notation
    .split(/[ \t\r\n]+/)
    .filter(Boolean)
    .flatMap(parseWord);
}

/** The character that `key` types, if it is a printable one without modifiers. */
export function characterOf(key: Key): string | null {
  return key === 'SPC' ? ' ' : isOneCharacter(key) ? key : null;
}

/** The key that types `character`. */
export function keyFor(character: string): Key {
  const code = character.charCodeAt(0);
  if (code === 10 || code === 13) return 'RET';
  if (code < 0x20) return makeKey(String.fromCharCode(code + 0x40).toLowerCase(), { control: true });
  return code === 0x7f ? 'DEL' : code === 0x20 ? 'SPC' : character;
}

/** The character that a terminal would send for `key`, control characters included. */
export function literalOf(key: Key): string | null {
  const named = (
    { RET: '\r', TAB: '\t', ESC: '\x1b', DEL: '\x7f', 'C-SPC': '\0', 'C-/': '\x1f' } as Record<string, string>
  )[key];
  if (named) return named;
  return /^C-[a-z\\\]^_]$/.test(key) ? String.fromCharCode(key.charCodeAt(2) & 0x1f) : characterOf(key);
}

/** `key` without shift, if it has it: `S-<right>` gives `<right>`, and `M-F` gives `M-f`. */
export function unshifted(key: Key): Key | null {
  const parts = splitKey(key);
  if (parts.shift) return makeKey(parts.base, { ...parts, shift: false });
  const lower = parts.base.toLowerCase();
  return isOneCharacter(parts.base) && lower !== parts.base ? makeKey(lower, parts) : null;
}

/** Whether `key` is a mouse action. */
export function isMouseKey(key: Key): boolean {
  return key.includes('mouse-') || key.includes('<wheel-');
}
