// Renames many files at once, so that either all get their new names or none does.
//
// The whole plan is checked before anything moves. No two files may want one name, and a name that is taken must be
// given up by another file of the plan. So the renamings form chains and cycles. A chain is done from its free end. A
// cycle becomes a chain when one of its files steps aside under a temporary name, which is a visible one in the same
// folder in case the machine stops just then. No step overwrites, and if one fails, those before it are taken back.
import { rmdirSync } from 'node:fs';
import { basename, dirname, extname, join, relative } from 'node:path';
import {
  type CommandContext,
  describeError,
  type Editor,
  fileNameBytes,
  isBug,
  makeFolder,
  Quit,
  Slicer,
  UserError,
  withProgress,
} from '../../api';
import { printable } from './entries';
import { entryPath, moveAndFollow } from './following';
import { differInCaseOnly, examine, isSameFile } from './moving';

export interface Renaming {
  readonly from: string;
  readonly to: string;
}

/** Says why a plan can't be carried out, and which of its renamings is at fault. */
export class Clash extends UserError {
  constructor(
    message: string,
    readonly index: number,
  ) {
    super(`${message}. Nothing was renamed`);
  }
}

function* foldersAbove(path: string): Generator<string> {
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) yield folder;
}

/** Whether something other than the file itself has its new name. */
function isTaken({ from, to }: Renaming): boolean {
  const existing = examine(to);
  return existing !== undefined && !(isSameFile(existing, examine(from)) && differInCaseOnly(from, to));
}

/** The renamings, with the links among their folders followed. Throws a `Clash` unless all can be done. */
async function check(plan: readonly Renaming[], directory: string, slicer: Slicer): Promise<Renaming[]> {
  const top = dirname(entryPath(join(directory, 'x')));
  const shown = (path: string): string => printable(relative(top, path));
  const real: Renaming[] = [];
  for (const { from, to } of plan) {
    real.push({ from: entryPath(from), to: entryPath(to) });
    if (slicer.due) await slicer.pause();
  }
  const sources = new Set(real.map(({ from }) => from));
  const wanted = new Map(real.toReversed().map(({ from, to }) => [to, from]));
  const problemWith = ({ from, to }: Renaming, typed: string): string | null => {
    if (to.includes('\0')) return `The new name of ${shown(from)} holds a NUL character`;
    if (!examine(from)) return `${shown(from)} is no longer there`;
    if (wanted.get(to) !== from)
      return `${shown(wanted.get(to)!)} and ${shown(from)} would both be named ${shown(to)}`;
    const moving = [...foldersAbove(to), ...Array.from(foldersAbove(typed), entryPath)].find(
      (folder) => sources.has(folder) || wanted.has(folder),
    );
    if (moving) return `${shown(from)} can't go into ${shown(moving)} while that name changes hands`;
    return !sources.has(to) && isTaken({ from, to }) ? `${shown(to)} exists already` : null;
  };
  for (const [index, renaming] of real.entries()) {
    let problem: string | null;
    try {
      problem = problemWith(renaming, plan[index].to);
    } catch (error) {
      if (isBug(error)) throw error;
      problem = `${shown(renaming.from)} can't have that name: ${describeError(error)}`;
    }
    if (problem) throw new Clash(problem, index);
    if (slicer.due) await slicer.pause();
  }
  return real.filter(({ from, to }) => from !== to);
}

/** Steps in an order in which each one's new name is free. */
function* stepsOf(plan: readonly Renaming[]): Generator<Renaming> {
  const waitingFor = new Map(plan.map(({ from, to }) => [to, from]));
  const sources = new Set(waitingFor.values());
  function* fill(free: string): Generator<Renaming> {
    for (let to = free, from = waitingFor.get(to); from !== undefined; to = from, from = waitingFor.get(to)) {
      waitingFor.delete(to);
      yield { from, to };
    }
  }
  for (const { to } of plan) if (!sources.has(to)) yield* fill(to);
  for (const { from, to } of plan) {
    if (!waitingFor.delete(to)) continue;
    const aside = join(dirname(from), `renaming-${crypto.randomUUID()}${extname(from).slice(0, 16)}`);
    yield { from, to: aside };
    yield* fill(from);
    yield { from: aside, to };
  }
}

/** Tells the rest of the editor where the steps have left each file, but not of the names that it had on the way. */
async function announce(editor: Editor, steps: readonly Renaming[]): Promise<void> {
  const origins = new Map<string, string>();
  for (const { from, to } of steps) {
    origins.set(to, origins.get(from) ?? from);
    origins.delete(from);
  }
  const together = new Map<string, string>();
  for (const [to, from] of origins) if (from !== to) together.set(from, to);
  const slicer = new Slicer();
  for (const [from, to] of together) {
    editor.hooks.run('after-rename-file', from, to, together);
    if (slicer.due) await slicer.pause();
  }
}

/** Takes back the steps, last first, and adds the steps back to them. Returns what to tell the user. */
async function takeBack(editor: Editor, done: Renaming[], made: readonly string[]): Promise<string> {
  const stuck: string[] = [];
  for (const { from, to } of done.toReversed()) {
    try {
      if (isTaken({ from: to, to: from })) throw new UserError('taken');
      await moveAndFollow(editor, to, from, new AbortController().signal);
      done.push({ from: to, to: from });
    } catch (error) {
      if (isBug(error)) throw error;
      stuck.push(printable(`${basename(from)} is still ${to}`));
    }
  }
  for (const folder of made.toReversed()) {
    try {
      rmdirSync(fileNameBytes(folder));
    } catch {
      // Something is in it, or it was never made.
    }
  }
  return stuck.length === 0 ? 'Nothing was renamed' : stuck.join('; ');
}

/** Carries out a plan for the files of a folder. Folders that the new names need are made. */
export async function renameAll(
  { editor, signal }: CommandContext,
  directory: string,
  plan: readonly Renaming[],
): Promise<void> {
  const steps = [...stepsOf(await check(plan, directory, new Slicer(signal)))];
  const done: Renaming[] = [];
  const made: string[] = [];
  await withProgress(editor, 'Renaming', { max: steps.length + 1, quiet: true }, async (progress) => {
    for (const step of steps) {
      try {
        if (signal.aborted) throw new Quit();
        const missing = [...foldersAbove(step.to)].filter((folder) => !examine(folder));
        made.push(...missing.toReversed());
        if (missing.length > 0) makeFolder(missing[0]);
        if (isTaken(step)) throw new UserError(`${printable(basename(step.to))} has appeared meanwhile`);
        await moveAndFollow(editor, step.from, step.to, signal);
      } catch (error) {
        const outcome = await takeBack(editor, done, made);
        if (isBug(error)) throw error;
        const name = printable(basename(step.from));
        throw new UserError(
          `${error instanceof Quit ? 'Stopped' : `Could not rename ${name}: ${describeError(error)}`}. ${outcome}`,
        );
      }
      progress.update(done.push(step));
    }
  }).finally(() => announce(editor, done));
}
