// Edits that a server asks for, in any number of files.
//
// An edit's positions are true only of the very text that the server saw. Of a file that is not open, that is its own
// reading from disk: perhaps an old one, and perhaps with another idea of the encoding, a byte-order mark or a stray CR.
// So every file that an edit touches is opened and given to the server, and if it did not have them all, it is asked
// again. An edit that came unasked can't be asked for again. It is made in a closed file only if that is plain UTF-8 and
// older than the server, so that there is one way to have read it.
//
// Everything is worked out and checked first, and then made with no pause in which a buffer could change. Text is edited
// in buffers and left unsaved. Files are created, renamed and deleted on disk.
import { readFileSync, statSync } from 'node:fs';
import { basename, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type * as Lsp from 'vscode-languageserver-protocol';
import { type Buffer, type Change, describeError, type Editor, keyHint, Text, UserError } from '../../api';
import { withStandIns } from '../formatting';
import { MAX_DOCUMENT_UNITS } from './document';
import { FileOperations } from './file-operations';
import { pathOf } from './positions';
import type { Server } from './server';
import { edited, leastChangeOf } from './text-edits';

/** Each round opens the files that the last answer named, so a few are enough for any server that settles. */
const MAX_ROUNDS = 4;
const MAX_NAMED_FILES = 3;

/** What an edit did. */
export interface Outcome {
  readonly buffers: readonly Buffer[];
  /** Such as `created a.ts`. */
  readonly operations: readonly string[];
}

/** The version of each document that the server had when it was asked, by path. */
export type Seen = ReadonlyMap<string, { readonly buffer: Buffer; readonly version: number }>;

/** Edits for one file, which is named by its path before any of the operations. */
interface Part {
  readonly path: string;
  /** For a file that the edit creates, the path at which it ends up. */
  readonly created?: () => string | null;
  readonly version?: number | null;
  readonly edits: readonly Lsp.TextEdit[];
}

interface Plan {
  readonly parts: readonly Part[];
  readonly operations: FileOperations;
}

export function seenNow(server: Server): Seen {
  return new Map(
    [...server.documents].map(([path, { buffer }]) => [path, { buffer, version: buffer.version }]),
  );
}

function refusal(why: string): UserError {
  return new UserError(`${why}; nothing was edited`);
}

function planOf(server: Server, edit: Lsp.WorkspaceEdit): Plan {
  const operations = new FileOperations(server);
  const steps =
    edit.documentChanges ??
    Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({
      textDocument: { uri, version: null },
      edits,
    }));
  const parts: Part[] = [];
  for (const step of steps) {
    if ('kind' in step) operations.add(step);
    else if (step.edits.length > 0)
      parts.push({
        ...operations.originOf(pathOf(step.textDocument.uri)),
        version: step.textDocument.version,
        edits: step.edits as Lsp.TextEdit[],
      });
  }
  return { parts, operations };
}

/** Opens in the server the files of a plan that it has not had from Quire, and returns their paths. */
async function openUnseen(
  server: Server,
  { parts }: Plan,
  seen: Seen,
  locate: (path: string) => string,
): Promise<string[]> {
  const unseen = [...new Set(parts.flatMap(({ path, created }) => (created || seen.has(path) ? [] : path)))];
  for (const path of unseen) {
    const file = locate(path);
    const isOpen = server.editor.buffers.all().some((buffer) => buffer.file === file);
    if (!isOpen && !statSync(file, { throwIfNoEntry: false })?.isFile())
      throw refusal(`${server.plan.name} would edit ${file}, which does not exist`);
    const buffer = await server.editor.visit(file);
    await buffer.loading;
    if (buffer.length > MAX_DOCUMENT_UNITS) throw refusal(`${buffer.name} is too big for a language server`);
    server.open(buffer, path);
  }
  return unseen;
}

function requireEditable(buffer: Buffer, version: number): void {
  if (!buffer.live || buffer.version !== version)
    throw refusal(`${buffer.name} has changed since the language server saw it`);
  if (buffer.readOnly || buffer.narrowed) throw refusal(`${buffer.name} is read-only or narrowed`);
}

function applyAsOneStep(buffer: Buffer, changes: readonly Change[]): void {
  buffer.history.boundary();
  for (const change of changes) buffer.apply(change);
  buffer.history.boundary();
}

async function carryOut(server: Server, { parts, operations }: Plan, seen: Seen): Promise<Outcome> {
  const { editor } = server;
  const files = new Map<
    Buffer | NonNullable<Part['created']>,
    { first: Part; text: Text; changes: Change[] }
  >();
  const check = (): void => {
    for (const { path, version, created } of parts) {
      if (created) continue;
      requireEditable(seen.get(path)!.buffer, seen.get(path)!.version);
      // Several servers give 0 for any version that they don't know.
      if (version) requireEditable(seen.get(path)!.buffer, version);
    }
  };
  check();
  for (const part of parts) {
    const key = part.created ?? seen.get(part.path)!.buffer;
    const file = files.get(key) ?? {
      first: part,
      text: typeof key === 'function' ? Text.of('') : key.text,
      changes: [],
    };
    if (file.first.path !== part.path) {
      if (isDeepStrictEqual(file.first.edits, part.edits)) continue;
      throw refusal(
        `${file.first.path} and ${part.path} are one file, but ${server.plan.name} would edit them differently`,
      );
    }
    const change = await leastChangeOf(file.text, part.edits);
    if (change.length > 0)
      files.set(key, { ...file, text: edited(file.text, change), changes: [...file.changes, change] });
  }
  await operations.confirm();
  check();
  const done = operations.perform();
  const buffers: Buffer[] = [];
  const apply = (buffer: Buffer, changes: readonly Change[]): void => {
    try {
      applyAsOneStep(buffer, changes);
      buffers.push(buffer);
    } catch (error) {
      const what = `Stopped at ${buffer.name} (${describeError(error)})`;
      throw new UserError(describeOutcome(editor, what, { buffers, operations: done }));
    }
  };
  for (const [key, { changes }] of files) if (typeof key !== 'function' && key.live) apply(key, changes);
  for (const [key, { text }] of files) {
    const path = typeof key === 'function' && key();
    if (!path) continue;
    const buffer = await editor.visit(path);
    server.open(buffer);
    apply(buffer, [[{ from: 0, to: buffer.length, insert: text }]]);
  }
  operations.announce();
  const listed = [
    ...done,
    ...buffers.map(({ file, name }) => `edited ${file ? relative(server.plan.root, file) : name}`),
  ];
  if (listed.length > 1) editor.echo.log(`${server.plan.name} ${listed.join(', ')}`);
  return { buffers, operations: done };
}

/** What `applyAnswer` may be told. */
export interface AnswerOptions {
  /** What the server had when it gave the first answer, if that was before the call. */
  readonly seen?: Seen;
  /** Where a file is now, if that is not where the server thinks. */
  readonly locate?: (path: string) => string;
}

/** Asks for an edit until it is about texts that the server had from Quire, and then makes all of it or none. */
export async function applyAnswer(
  server: Server,
  ask: (round: number) => Promise<Lsp.WorkspaceEdit | null | undefined>,
  { seen: first = seenNow(server), locate = (path) => path }: AnswerOptions = {},
): Promise<Outcome> {
  for (let [round, seen] = [0, first]; round < MAX_ROUNDS; round++, seen = seenNow(server)) {
    const plan = planOf(server, (await ask(round)) ?? {});
    if ((await openUnseen(server, plan, seen, locate)).length === 0) return carryOut(server, plan, seen);
    // The question names a position, which must still mean the same.
    for (const { path } of plan.parts)
      if (seen.has(path)) requireEditable(seen.get(path)!.buffer, seen.get(path)!.version);
  }
  throw refusal(`${server.plan.name} names new files each time that it is asked`);
}

/** Whether a server that read a closed file by itself must have got the text that its buffer has. */
function readsOneWay(server: Server, path: string, buffer: Buffer): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  const text = buffer.text.toString();
  if (!stats || stats.ctimeMs >= server.startedAt || withStandIns(text) !== text) return false;
  return readFileSync(path, 'utf8').replaceAll('\r\n', '\n') === text;
}

/** Makes an edit that a server sent of its own accord, or none of it. */
export async function applyUnasked(server: Server, edit: Lsp.WorkspaceEdit): Promise<Outcome> {
  const plan = planOf(server, edit);
  const seen = new Map([...seenNow(server)].filter(([path]) => server.documents.get(path)!.synced));
  const stale = plan.parts.find(({ path }) => server.documents.has(path) && !seen.has(path));
  if (stale) throw refusal(`${basename(stale.path)} has changed since the language server saw it`);
  for (const path of await openUnseen(server, plan, seen, (each) => each)) {
    const { buffer } = server.documents.get(path)!;
    if (!readsOneWay(server, path, buffer))
      throw new UserError(
        `${server.plan.name} may have misread ${buffer.name}, so nothing was edited. It has the text now: try again`,
      );
    seen.set(path, { buffer, version: buffer.version });
  }
  return carryOut(server, plan, seen);
}

/** Says what an edit changed, and what is unsaved. */
export function describeOutcome(editor: Editor, what: string, { buffers, operations }: Outcome): string {
  const names = buffers.slice(0, MAX_NAMED_FILES).map(({ name }) => name);
  const listed = [...names, ...(buffers.length > names.length ? ['…'] : [])].join(', ');
  const elsewhere = buffers.some((buffer) => buffer !== editor.buffer);
  const where = buffers.length > 1 ? `${buffers.length} files (${listed})` : listed;
  const unsaved = `unsaved until ${keyHint(editor, 'save-some-buffers')}`;
  return [elsewhere ? `${what} in ${where}, ${unsaved}` : what, ...operations].join('; ');
}
