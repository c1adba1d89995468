// `:set`, and the ex commands that show what Vim's keys remember.
import { codingOf, UserError, type Work } from '../../api';
import type { Act } from './act';
import { runNamed } from './ex-files';
import { Printed } from './ex-lines';
import { type ExCommand, simple } from './ex-parse';
import { Searching } from './finding';
import { Registers } from './registers';
import { lineOf } from './text';

/** One of Vim's options, as Quire has it. */
interface Setting {
  get(act: Act): unknown;
  set(act: Act, value: unknown): Work | void;
}

/** An option of Quire's. A `local` one is set in this buffer alone. */
function own(name: string, local: boolean, there = (value: unknown) => value, back = there): Setting {
  return {
    get: ({ buffer }) => back(buffer.get(name)),
    set({ editor, buffer }, value) {
      if (!local) editor.options.set(name, there(value));
      if (local || buffer.get(name) !== there(value)) buffer.set(name, there(value));
    },
  };
}

function mode(name: string): Setting {
  return {
    get: ({ editor }) => editor.modes.isOn(name),
    set: ({ editor }, value) => editor.modes.toggle(name, value === true),
  };
}

/** The encoding or the line ends of the buffer's file. */
function coding(get: Setting['get']): Setting {
  return {
    get,
    set(act, value) {
      if (value === '') throw new UserError('That option needs a value');
      return runNamed(act, 'set-buffer-file-coding-system', String(value));
    },
  };
}

const FILE_FORMATS = { lf: 'unix', crlf: 'dos', cr: 'mac', mixed: 'mixed' };

const opposite = (value: unknown): boolean => !value;

const SETTINGS: Readonly<Record<string, Setting>> = {
  'ignorecase ic': own('vim-ignorecase', false),
  'smartcase scs': own('vim-smartcase', false),
  'hlsearch hls': own('vim-hlsearch', false),
  'incsearch is': own('vim-incsearch', false),
  'wrapscan ws': own('vim-wrapscan', false),
  'autoindent ai': own('vim-autoindent', true),
  'clipboard cb': own(
    'vim-clipboard',
    false,
    (value) => value !== '',
    (on) => (on ? 'unnamedplus' : ''),
  ),
  'number nu': own('display-line-numbers', true, Boolean),
  'relativenumber rnu': {
    get: ({ buffer }) => buffer.get('relative-line-numbers'),
    set({ editor, buffer }, on) {
      editor.options.set('relative-line-numbers', on);
      if (on) buffer.set('display-line-numbers', true);
    },
  },
  'fileformat ff': coding(({ buffer }) => FILE_FORMATS[codingOf(buffer).lineEnd]),
  'fileencoding fenc': coding(({ buffer }) => codingOf(buffer).encoding),
  spell: mode('flyspell-mode'),
  'expandtab et': own('indent-tabs-mode', true, opposite),
  'shiftwidth sw': own('standard-indent', true),
  'softtabstop sts': own('standard-indent', true),
  'tabstop ts': own('tab-width', true),
  'textwidth tw': own('fill-column', true),
  wrap: own('truncate-lines', true, opposite),
  'linebreak lbr': own('word-wrap', true),
  list: mode('whitespace-mode'),
  'cursorline cul': mode('hl-line-mode'),
  'readonly ro': {
    get: ({ buffer }) => buffer.readOnly,
    set: ({ buffer }, on) => void (buffer.readOnly = on === true),
  },
  'filetype ft syntax syn': {
    get: ({ buffer }) => buffer.mode.name.replace(/-mode$/, ''),
    set: ({ editor, buffer }, name) =>
      editor.modes.set(
        buffer,
        editor.modes.major.find(`${String(name)}-mode`) ?? editor.modes.forFile(`a.${String(name)}`),
      ),
  },
  // A paste is always taken as it is.
  paste: { get: () => false, set: () => undefined },
};

export function settingNames({ editor }: Act): string[] {
  return [
    ...Object.keys(SETTINGS).map((names) => names.split(' ')[0]),
    ...editor.options.all().map(({ name }) => name),
  ];
}

function settingNamed({ editor }: Act, name: string, local: boolean): Setting | undefined {
  const found = Object.entries(SETTINGS).find(([names]) => names.split(' ').includes(name))?.[1];
  return found ?? (editor.options.find(name) && own(name, local));
}

function* setOne(act: Act, word: string, local: boolean): Work {
  const [, name = word, suffix, sign, text] = /^([\w-]*\w)(?:([!?])|([+-]?)[=:](.*))?$/.exec(word) ?? [];
  const prefix = settingNamed(act, name, local) ? '' : (/^(?:no|inv)/.exec(name)?.[0] ?? '');
  const setting = settingNamed(act, name.slice(prefix.length), local);
  if (!setting) throw new UserError(`Unknown option: ${name}`);
  const old = setting.get(act);
  if (text !== undefined) {
    const value = /^\d+$/.test(text) ? Number(text) : /^(?:true|false)$/.test(text) ? text === 'true' : text;
    yield* setting.set(act, sign && typeof old === 'number' ? old + Number(sign + text) : value) ?? [];
  } else if (typeof old === 'boolean' && suffix !== '?')
    yield* setting.set(act, suffix || prefix === 'inv' ? !old : prefix === '') ?? [];
  else
    act.editor
      .part(Printed)
      .lines.push(
        typeof old === 'boolean'
          ? `${old ? '' : 'no'}${name}`
          : `${name}=${typeof old === 'string' ? old : JSON.stringify(old)}`,
      );
}

function placeLine({ buffer }: Pick<Act, 'buffer'>, label: string, pos: number): string {
  const start = buffer.text.lineStart(pos);
  const text = buffer.slice(start, Math.min(start + 60, buffer.text.lineEnd(pos)));
  return `${label.padEnd(3)} ${buffer.name}:${lineOf(buffer, pos) + 1}:${pos - start + 1}  ${text.trim()}`;
}

function listing(names: string, lines: (act: Act) => string[]): ExCommand {
  return simple(names, (act) => {
    const found = lines(act);
    act.editor.part(Printed).lines.push(...(found.length > 0 ? found : ['There are none']));
  });
}

export const settingCommands: ExCommand[] = [
  {
    names: 'se[t] setl[ocal]',
    completes: 'option',
    *run(act, { name, argument }) {
      if (argument === '') throw new UserError(":set needs an option's name; TAB lists them");
      for (const word of argument.match(/(?:\\.|\S)+/g)!)
        yield* setOne(act, word.replace(/\\(.)/g, '$1'), name.startsWith('setl'));
      act.editor.display.invalidate();
    },
  },
  simple('noh[lsearch]', ({ editor }) => {
    editor.part(Searching).highlighted = false;
    editor.display.invalidate();
  }),
  listing('reg[isters] di[splay]', ({ editor }) =>
    [...editor.part(Registers).contents]
      .map(([name, { text }]) => `"${name}  ${text.slice(0, 70).replaceAll('\n', '^J')}`)
      .sort(),
  ),
  listing('marks', ({ marks, vim }) =>
    [...marks.places, ...vim.fileMarks].map(([name, place]) => placeLine(place, name, place.position)).sort(),
  ),
  listing('ju[mps]', ({ vim: { jumps } }) => {
    jumps.prune();
    return jumps.places.map((place, at) =>
      placeLine(place, String(Math.abs(jumps.index - at)), place.position),
    );
  }),
  listing('changes', ({ marks: { changes } }) =>
    changes.places.map((place, at) => placeLine(place, String(Math.abs(changes.index - at)), place.position)),
  ),
];
