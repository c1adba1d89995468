// The commands of a listing that change a file's permissions, owner or time, or that link to it.
import { promises as fs } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import {
  abbreviateFileName,
  type CommandContext,
  fileNameBytes as raw,
  readFileName,
  runProcess,
  UserError,
} from '../../api';
import { entryPath } from './following';
import type { Listing } from './listing';
import { examine } from './moving';
import { changing, describe, forEachPath, showPath, targetOf } from './operations';

const CLAUSE = /^([ugoa]*)((?:[-+=][rwxXst]*)+)$/;
const WHO: Readonly<Record<string, number>> = { u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777 };
const RIGHTS: Readonly<Record<string, number>> = { r: 0o444, w: 0o222, x: 0o111, s: 0o6000, t: 0o1000 };

/** What a mode in octal or in chmod's letters makes of a file's. A clause that names nobody spares what `umask` masks. */
export function parseMode(text: string, umask: number): (mode: number, folder: boolean) => number {
  if (/^[0-7]{1,4}$/.test(text)) return () => parseInt(text, 8);
  const clauses = text.split(',').map((clause) => {
    const match = CLAUSE.exec(clause);
    if (!match) throw new UserError(`Not a mode: "${text}". Give one such as 644, +x or go-w`);
    return match;
  });
  return (old, folder) => {
    let mode = old & 0o7777;
    for (const [, who, actions] of clauses) {
      const scope = Array.from(who || 'a').reduce((bits, letter) => bits | WHO[letter], 0);
      for (const [, sign, letters] of actions.matchAll(/([-+=])(\w*)/g)) {
        const named = Array.from(letters.replaceAll('X', folder || mode & 0o111 ? 'x' : ''));
        const bits = named.reduce((all, letter) => all | RIGHTS[letter], 0) & scope & ~(who ? 0 : umask);
        mode = sign === '-' ? mode & ~bits : (sign === '=' ? mode & ~scope : mode) | bits;
      }
    }
    return mode;
  };
}

async function changeEach(
  context: CommandContext,
  paths: readonly string[],
  act: (path: string) => Promise<void>,
): Promise<void> {
  await changing(context.editor, [paths[0]], () =>
    forEachPath(context, paths, ['change', 'Changing', 'Changed'], async (path) => (await act(path), true)),
  );
  context.editor.message(`Changed ${describe(paths)}`);
}

export async function changeMode(listing: Listing, context: CommandContext): Promise<void> {
  const paths = listing.chosen();
  const prompt = `Change mode of ${describe(paths)} to: `;
  const answer = await context.editor.minibuffer.read({ prompt, history: 'file-mode' });
  const change = parseMode(answer.trim(), process.umask());
  await changeEach(context, paths, async (path) => {
    const stats = await fs.stat(raw(path));
    await fs.chmod(raw(path), change(stats.mode, stats.isDirectory()));
  });
}

/** Only the system's programs know the names of its users and groups. */
export async function changeOwner(
  listing: Listing,
  context: CommandContext,
  program: 'chown' | 'chgrp',
): Promise<void> {
  const { editor, signal } = context;
  const paths = listing.chosen();
  const prompt = `Change ${program === 'chown' ? 'owner' : 'group'} of ${describe(paths)} to: `;
  const owner = (await editor.minibuffer.read({ prompt, history: program })).trim();
  if (owner === '') throw new UserError('No name was given');
  await changeEach(context, paths, async (path) => {
    const { status, stderr } = await runProcess(editor, [program, '--', owner, path], { signal });
    if (status !== 0) throw new UserError(stderr.toString().trim() || `${program} failed`);
  });
}

export async function touch(listing: Listing, context: CommandContext): Promise<void> {
  const paths = listing.chosen();
  const prompt = `Change time of ${describe(paths)} to (default now): `;
  const answer = (await context.editor.minibuffer.read({ prompt, history: 'file-time' })).trim();
  const parts = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d)?))?$/.exec(answer);
  const time = answer === '' ? new Date() : new Date(parts ? `${parts[1]}T${parts.at(2) ?? '00:00'}` : NaN);
  if (Number.isNaN(time.getTime()))
    throw new UserError(`Not a time: "${answer}". Give one such as 2030-01-31 18:00`);
  await changeEach(context, paths, (path) => fs.utimes(raw(path), time, time));
}

/** A link never takes the place of a file. */
export async function link(
  listing: Listing,
  context: CommandContext,
  kind: 'hard' | 'absolute' | 'relative',
): Promise<void> {
  const { editor } = context;
  const paths = listing.chosen();
  const target = await readFileName(editor, `Link to ${describe(paths)} from: `);
  const intoFolder = targetOf(target)?.isDirectory() ?? false;
  if (paths.length > 1 && !intoFolder) throw new UserError(`${abbreviateFileName(target)} is not a folder`);
  const placeFor = (path: string): string => (intoFolder ? join(target, basename(path)) : target);
  await changing(editor, [placeFor(paths[0])], () =>
    forEachPath(context, paths, ['link to', 'Linking', 'Linked to'], async (path) => {
      const place = placeFor(path);
      if (examine(place)) throw new UserError(`${abbreviateFileName(place)} exists already`);
      const way = kind === 'relative' ? relative(dirname(entryPath(place)), entryPath(path)) : path;
      await (kind === 'hard' ? fs.link : fs.symlink)(raw(way), raw(place));
      return true;
    }),
  );
  showPath(listing, target);
  editor.message(`Linked to ${describe(paths)}`);
}
