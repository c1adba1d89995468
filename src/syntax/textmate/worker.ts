// The thread that runs TextMate grammars. It answers one request at a time, and knows nothing of buffers.
//
// A grammar's state between two lines can't leave the thread, so it goes by a number: that of the request after which it
// was first seen, or 0 for the start of a text. Equal states have one number, by which the asker knows that what follows
// an edit is as it was. States may be forgotten at any time; the answer is then `lost`, and the asker starts again.
//
// A grammar may include dozens of others, for fenced code and the like. Each is at first a placeholder that marks any
// text that reaches it. When such a mark shows, the grammar is built anew with the real one, and its states are lost.
import { readFileSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { gunzipSync } from 'node:zlib';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import {
  type IGrammar,
  INITIAL,
  type IRawGrammar,
  parseRawGrammar,
  Registry,
  type StateStack,
} from 'vscode-textmate';
import { kindOfLineBreak, kindOfToken } from './scopes';

export interface Request {
  readonly id: number;
  /** The name of a shipped grammar, or the path of another. */
  readonly grammar: string;
  readonly text: string;
  readonly state: number;
}

/** `tokens` has three numbers for each: its start and end in the text, and its kind. */
export type Answer = { tokens: Uint16Array; state: number } | { lost: true } | { error: string };

const MAX_STATES = 4096;
/** Each token costs as much as the nesting around it is deep. A line that goes deeper is left plain, and a deeper state is dropped. */
const MAX_DEPTH = 256;
const PLACEHOLDER = 'placeholder.';

const shipped = JSON.parse(readFileSync(join(__dirname, 'scopes.json'), 'utf8')) as Record<
  string,
  string | undefined
>;
/** Compiling patterns is most of a grammar's cost, so one that is built anew finds them here. */
const scanners = new Map<string, OnigScanner>();
const onigLib = loadWASM({ data: readFileSync(join(__dirname, 'onig.wasm')), print() {} }).then(() => ({
  createOnigString: (text: string) => new OnigString(text),
  createOnigScanner(patterns: string[]) {
    const key = patterns.join('\0');
    const scanner = scanners.get(key) ?? new OnigScanner(patterns);
    scanners.set(key, scanner);
    return { findNextMatchSync: scanner.findNextMatchSync.bind(scanner) };
  },
}));

function read(grammar: string): string {
  return isAbsolute(grammar)
    ? readFileSync(grammar, 'utf8')
    : gunzipSync(readFileSync(join(__dirname, `${grammar}.json.gz`))).toString();
}

/** One that is not shipped has a placeholder too, since the library drops a rule whose only include is missing. */
function placeholder(scopeName: string): IRawGrammar {
  const match = shipped[scopeName] ? '\\S' : '(?!)';
  return parseRawGrammar(
    JSON.stringify({ scopeName, patterns: [{ match, name: PLACEHOLDER + scopeName }] }),
    '.json',
  );
}

/** The scopes that are open in a state. The library's types leave this member out, so its version is pinned. */
function scopesOf(stack: StateStack): string[] {
  const { contentNameScopesList } = stack as { contentNameScopesList?: { getScopeNames(): string[] } };
  return contentNameScopesList?.getScopeNames() ?? [];
}

function nestsTooDeep(line: string): boolean {
  let depth = 0;
  for (const character of line.length > MAX_DEPTH ? line : '')
    if ('([{'.includes(character) && ++depth > MAX_DEPTH) return true;
    else if (')]}'.includes(character)) depth--;
  return false;
}

class Tokenizer {
  private readonly sources = new Map<string, IRawGrammar>();
  private readonly included = new Set<string>();
  private readonly states = new Map<number, StateStack>();
  private readonly scope: string;
  private grammar: IGrammar | null = null;

  constructor(name: string) {
    this.scope = this.add(name);
  }

  async answer({ id, text, state }: Request): Promise<Answer> {
    let stack = state === 0 ? INITIAL : this.states.get(state);
    if (!stack) return { lost: true };
    const grammar = (this.grammar ??= await this.build());
    const found: number[] = [];
    const note = (from: number, to: number, kind: number): void => {
      if (kind === 0 || from >= to) return;
      if (found.at(-1) === kind && found.at(-2) === from) found[found.length - 2] = to;
      else found.push(from, to, kind);
    };
    const reached = new Set<string>();
    let offset = 0;
    for (const line of text.replace(/\n$/, '').split('\n')) {
      const { tokens, ruleStack } = grammar.tokenizeLine(
        nestsTooDeep(line) ? '' : line.replace(/\r$/, ''),
        stack,
      );
      stack = ruleStack.depth > MAX_DEPTH ? INITIAL : ruleStack;
      for (const { startIndex, endIndex, scopes } of tokens) {
        const innermost = scopes[scopes.length - 1];
        if (innermost.startsWith(PLACEHOLDER)) reached.add(innermost.slice(PLACEHOLDER.length));
        note(
          offset + startIndex,
          offset + Math.min(endIndex, line.length),
          kindOfToken(scopes, line.slice(startIndex, endIndex)),
        );
      }
      offset += line.length + 1;
      if (offset <= text.length) note(offset - 1, offset, kindOfLineBreak(scopesOf(stack)));
    }
    const missing = [...reached].filter((scope) => shipped[scope] && !this.sources.has(scope));
    if (missing.length === 0) return { tokens: Uint16Array.from(found), state: this.numberOf(stack, id) };
    for (const scope of missing) this.add(shipped[scope]!);
    this.grammar = null;
    this.states.clear();
    return { lost: true };
  }

  /** Reads a grammar, and those whose single rules it includes, which no placeholder can stand for. */
  private add(name: string): string {
    const text = read(name);
    const source = parseRawGrammar(text, text.trimStart().startsWith('<') ? '.plist' : '.json');
    if (typeof source.scopeName !== 'string') throw new Error('it has no `scopeName`');
    this.sources.set(source.scopeName, source);
    for (const [, scope, rule] of text.matchAll(
      /(?:"include"\s*:\s*"|include<\/key>\s*<string>)([\w.+-]+)(#?)/g,
    )) {
      this.included.add(scope);
      if (rule && shipped[scope] && !this.sources.has(scope)) this.add(shipped[scope]);
    }
    return source.scopeName;
  }

  private async build(): Promise<IGrammar> {
    const loadGrammar = async (scope: string): Promise<IRawGrammar> =>
      this.sources.get(scope) ?? placeholder(scope);
    const registry = new Registry({ onigLib, loadGrammar });
    // Left to itself, the library misses those that are included from a capture.
    for (const scope of this.included) await registry.loadGrammar(scope);
    return (await registry.loadGrammar(this.scope))!;
  }

  private numberOf(stack: StateStack, fresh: number): number {
    for (const [number, known] of this.states)
      if (known.depth === stack.depth && known.equals(stack)) return number;
    if (this.states.size >= MAX_STATES) this.states.clear();
    this.states.set(fresh, stack);
    return fresh;
  }
}

const tokenizers = new Map<string, Tokenizer>();

async function answer(request: Request): Promise<Answer> {
  const { grammar } = request;
  try {
    // A user's grammar is read again when it has changed.
    const key = isAbsolute(grammar) ? `${grammar} ${statSync(grammar).mtimeMs}` : grammar;
    const tokenizer = tokenizers.get(key) ?? new Tokenizer(grammar);
    tokenizers.set(key, tokenizer);
    return await tokenizer.answer(request);
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

// What the libraries log would be written over the screen.
for (const method of ['log', 'warn', 'error'] as const) console[method] = () => {};
parentPort?.on(
  'message',
  (request: Request) => void answer(request).then((result) => parentPort?.postMessage(result)),
);
