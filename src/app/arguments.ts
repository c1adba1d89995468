// The command line, parsed.
import { UserError } from '../base/errors';
import { unknownName } from '../base/suggest';

/** The command line is wrong, which makes the exit status 2. */
export class UsageError extends UserError {}

export interface BatchStep {
  readonly kind: 'keys' | 'command';
  readonly value: string;
}

export interface Arguments {
  action: 'edit' | 'batch' | 'script' | 'health' | 'help' | 'version';
  files: string[];
  steps: BatchStep[];
  health?: boolean;
  noInit?: boolean;
  readOnly?: boolean;
  restore?: boolean;
  keymap?: string;
  theme?: string;
  init?: string;
  script?: string;
  record?: string;
  print?: string;
  columns?: number;
  rows?: number;
}

/** Far beyond any screen, and small enough that a frame fits in memory. */
const MAX_SIZE = 5000;

function setSize(parsed: Arguments, value: string): void {
  const [columns, rows] = /^(\d+)x(\d+)$/.exec(value)?.slice(1).map(Number) ?? [0, 0];
  if (Math.min(columns, rows) < 1 || Math.max(columns, rows) > MAX_SIZE)
    throw new UsageError(`--size takes COLUMNSxROWS, such as 80x24, not \`${value}\``);
  Object.assign(parsed, { columns, rows });
}

function setPrint(parsed: Arguments, value: string): void {
  if (!['text', 'screen', 'ansi', 'svg'].includes(value))
    throw new UsageError(`--print takes text, screen, ansi or svg, not \`${value}\``);
  parsed.print = value;
}

/** Each option's effect. One that takes a value has a second parameter. */
const OPTIONS: Readonly<Record<string, (parsed: Arguments, value: string) => unknown>> = {
  '-q': (parsed) => (parsed.noInit = true),
  '--no-init': (parsed) => (parsed.noInit = true),
  '--read-only': (parsed) => (parsed.readOnly = true),
  '--restore': (parsed) => (parsed.restore = true),
  '--batch': (parsed) => (parsed.action = 'batch'),
  '--health': (parsed) => (parsed.health = true),
  '--keymap': (parsed, value) => (parsed.keymap = value),
  '--theme': (parsed, value) => (parsed.theme = value),
  '--init': (parsed, value) => (parsed.init = value),
  '--record': (parsed, value) => (parsed.record = value),
  '--script': (parsed, value) => (parsed.script = value),
  '--keys': (parsed, value) => parsed.steps.push({ kind: 'keys', value }),
  '--command': (parsed, value) => parsed.steps.push({ kind: 'command', value }),
  '--size': setSize,
  '--print': setPrint,
};

function checkCombination(parsed: Arguments): void {
  const { action, script, record, steps, print, columns } = parsed;
  if (script !== undefined && action === 'batch') throw new UsageError("--script can't be used with --batch");
  if (script !== undefined) parsed.action = 'script';
  if (parsed.health && (parsed.action !== 'edit' || (record ?? print ?? columns)))
    throw new UsageError('--health takes only files, folders and the options that choose settings');
  if (parsed.health) parsed.action = 'health';
  if (steps.length > 0 && action !== 'batch') throw new UsageError(`--${steps[0].kind} needs --batch`);
  if (parsed.action !== 'edit' && record !== undefined) throw new UsageError('--record needs a terminal');
  if (parsed.restore && (parsed.action !== 'edit' || record !== undefined))
    throw new UsageError("--restore needs a terminal, and can't be recorded");
  if (parsed.action === 'edit' && (print ?? columns))
    throw new UsageError(`${print ? '--print' : '--size'} needs --batch or --script`);
}

/** Throws a `UsageError` that names what is wrong. */
export function parseArguments(args: readonly string[]): Arguments {
  const parsed: Arguments = { action: 'edit', files: [], steps: [] };
  for (let index = 0; index < args.length; index++) {
    const word = args[index];
    if (word === '--') {
      // What follows are names, even if they look like standard input or a line number.
      parsed.files.push(...args.slice(index + 1).map((name) => (/^(-$|\+)/.test(name) ? `./${name}` : name)));
      break;
    }
    if (word === '--help' || word === '-h') return { ...parsed, action: 'help' };
    if (word === '--version') return { ...parsed, action: 'version' };
    if (word === '') throw new UsageError("a file's name can't be empty");
    if (word === '-' || !word.startsWith('-')) {
      parsed.files.push(word);
      continue;
    }
    const [, name, attached] = /^([^=]*)(?:=(.*))?$/s.exec(word) as (string | undefined)[] as [
      string,
      string,
      string?,
    ];
    if (!Object.hasOwn(OPTIONS, name))
      throw new UsageError(unknownName('option', name, [...Object.keys(OPTIONS), '--help', '--version']));
    const takesValue = OPTIONS[name].length === 2;
    if (!takesValue && attached !== undefined) throw new UsageError(`${name} takes no value`);
    const value = takesValue ? (attached ?? args.at(++index)) : '';
    if (value === undefined || (takesValue && value === '' && name !== '--keys'))
      throw new UsageError(`${name} needs a value`);
    OPTIONS[name](parsed, value);
  }
  checkCombination(parsed);
  return parsed;
}
