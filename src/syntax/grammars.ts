import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import type * as TreeSitter from 'web-tree-sitter';
import { UserError } from '../base/errors';
import { shippedPath } from '../base/package-root';
import { nextTurn } from '../base/scheduler';
import type { Language } from './language';

/** A query that does not compile. */
export class QueryError extends UserError {
  override name = 'QueryError';

  constructor(
    readonly reason: string,
    source: string,
    /** Where in the source the fault is. */
    readonly offset: number,
  ) {
    const lines = source.slice(0, offset).split('\n');
    super(`${reason} at line ${lines.length}, column ${lines[lines.length - 1].length + 1} of the query`);
  }
}

const MAX_PASSING_QUERIES = 32;

/** The predicates and directives in a query that the binding does not apply, such as `lua-match?` and `offset!`. */
export function unknownOperators(query: TreeSitter.Query): string[] {
  return query.predicates.flat().map(({ operator }) => operator);
}

/** A compiled grammar. */
export class Grammar {
  private readonly queries = new Map<string, TreeSitter.Query>();
  private readonly passing = new Map<string, TreeSitter.Query>();
  private spare: TreeSitter.Parser | null = null;

  constructor(
    readonly binding: typeof TreeSitter,
    readonly language: TreeSitter.Language,
  ) {}

  hasQuery(source: string): boolean {
    return this.queries.has(source);
  }

  /** The query of that source, compiled once. Throws a `QueryError`. */
  query(source: string): TreeSitter.Query {
    let query = this.queries.get(source);
    if (!query) this.queries.set(source, (query = this.compile(source, /\?$/)));
    return query;
  }

  /** As `query`, for one that is used at once. Only the latest few are kept, and unknown directives are errors too. */
  passingQuery(source: string): TreeSitter.Query {
    const query = this.passing.get(source) ?? this.compile(source, /./);
    this.passing.delete(source);
    this.passing.set(source, query);
    if (this.passing.size > MAX_PASSING_QUERIES) {
      const [[oldest, unused]] = this.passing;
      unused.delete();
      this.passing.delete(oldest);
    }
    return query;
  }

  /** A parser for one parse. It goes back through `release`. */
  borrow(): TreeSitter.Parser {
    const parser = this.spare ?? new this.binding.Parser().setLanguage(this.language);
    this.spare = null;
    return parser;
  }

  release(parser: TreeSitter.Parser): void {
    this.spare?.delete();
    parser.reset();
    this.spare = parser;
  }

  /** An unknown operator that matches `refused` is an error. */
  private compile(source: string, refused: RegExp): TreeSitter.Query {
    let query: TreeSitter.Query;
    try {
      query = new this.binding.Query(this.language, source);
    } catch (error) {
      const { message, index } = error as Error & { index?: number };
      // A bad predicate comes with no position, so look for the first one that its message names.
      const predicate = /`(#[\w-]+[?!])`/.exec(message)?.[1] ?? '#';
      const offset = index ?? Math.max(0, source.indexOf(predicate));
      throw new QueryError(message.replace(/ at offset .*|\.$/s, ''), source, offset);
    }
    const unknown = unknownOperators(query).find((operator) => refused.test(operator));
    if (unknown === undefined) return query;
    query.delete();
    throw new QueryError(
      `Unknown predicate \`#${unknown}\``,
      source,
      Math.max(0, source.indexOf(`#${unknown}`)),
    );
  }
}

// WebAssembly modules can't be unloaded, so every editor in the process shares them. They hold no editor's state.
const loaded = new Map<string, Promise<Grammar>>();
const byLanguage = new WeakMap<TreeSitter.Language, Grammar>();
let binding: Promise<typeof TreeSitter> | undefined;

async function startBinding(): Promise<typeof TreeSitter> {
  // Reading the library takes a while, so keys that were typed during the start go first.
  await nextTurn();
  await nextTurn();
  const module = await import('web-tree-sitter');
  await nextTurn();
  // The runtime would write its complaints over the screen; it throws them as well.
  await module.Parser.init({ print() {}, printErr() {} });
  return module;
}

/** The bytes of a grammar. A gzipped one is unpacked off the main thread. */
async function readGrammar(path: string): Promise<Uint8Array> {
  const bytes = readFileSync(path);
  if (!path.endsWith('.gz')) return bytes;
  const { gunzip } = await import('node:zlib');
  return new Promise((resolve, reject) =>
    gunzip(bytes, { chunkSize: 1 << 20 }, (error, result) => (error ? reject(error) : resolve(result))),
  );
}

async function compile(path: string): Promise<Grammar> {
  const [module, bytes] = await Promise.all([(binding ??= startBinding()), readGrammar(path)]);
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== '\0asm') throw new UserError('it is not WebAssembly');
  const grammar = new Grammar(module, await module.Language.load(bytes));
  // Making a parser is what checks the grammar's version.
  grammar.release(grammar.borrow());
  byLanguage.set(grammar.language, grammar);
  return grammar;
}

/** The grammar that made a tree. */
export function grammarOf(tree: TreeSitter.Tree): Grammar {
  const grammar = byLanguage.get(tree.language);
  if (!grammar) throw new UserError("That tree was not made by one of the editor's parsers");
  return grammar;
}

/** The file that holds a language's grammar. */
export function grammarPath({ name, grammar = name }: Language): string {
  if (isAbsolute(grammar)) return grammar;
  const plain = shippedPath('dist', 'grammars', `${grammar}.wasm`);
  return existsSync(`${plain}.gz`) ? `${plain}.gz` : plain;
}

/** Loads a language's grammar, once. A failure is not remembered, so that a mended file is tried again. */
export function loadGrammar(language: Language): Promise<Grammar> {
  const path = grammarPath(language);
  let grammar = loaded.get(path);
  if (!grammar) {
    loaded.set(path, (grammar = compile(path)));
    grammar.catch(() => loaded.delete(path));
  }
  return grammar;
}
