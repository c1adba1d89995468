// The files that a server's edit creates, renames and deletes.
//
// Each operation is checked against the disk as those before it will leave it, so that an edit which can't be made is
// refused before any of it is. Whatever would destroy a file asks first.
import { lstatSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type * as Lsp from 'vscode-languageserver-protocol';
import { describeError, makeFolder, setVisitedFile, UserError } from '../../api';
import { isInside } from '../tools';
import { pathOf } from './positions';
import type { Server } from './server';

type Operation =
  | { readonly kind: 'create'; readonly path: string; readonly final: () => string | null }
  | { readonly kind: 'delete'; readonly path: string }
  | { readonly kind: 'rename'; readonly path: string; readonly to: string };

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** Where a path is once a file or folder has moved. */
export function moved(path: string, from: string, to: string): string {
  return isInside(path, from) ? to + path.slice(from.length) : path;
}

export class FileOperations {
  private readonly operations: Operation[] = [];
  /** What would be deleted or written over. */
  private readonly losses: string[] = [];

  constructor(private readonly server: Server) {}

  /** Which file a path names after the operations so far: one that is there now, or one that they create. */
  originOf(path: string): { path: string; created?: () => string | null } {
    const origin = this.trace(path);
    if (origin) return origin;
    throw new UserError(`${this.server.plan.name} would edit ${path} after removing it; nothing was edited`);
  }

  add(step: Lsp.CreateFile | Lsp.RenameFile | Lsp.DeleteFile): void {
    const path = pathOf(step.kind === 'rename' ? step.oldUri : step.uri);
    const refuse = (why: string): UserError =>
      new UserError(
        `${this.server.plan.name} can't ${step.kind} ${this.shown(path)}: ${why}; nothing was edited`,
      );
    if (step.kind !== 'create' && !this.willExist(path)) {
      if (step.kind === 'delete' && step.options?.ignoreIfNotExists) return;
      throw refuse('it does not exist');
    }
    if (step.kind === 'delete') {
      const isFull =
        lstatSync(path, { throwIfNoEntry: false })?.isDirectory() && readdirSync(path).length > 0;
      if (isFull && !step.options?.recursive) throw refuse('it is not empty');
      this.losses.push(`delete ${this.shown(path)}`);
      return void this.operations.push({ kind: 'delete', path });
    }
    const to = step.kind === 'rename' ? pathOf(step.newUri) : path;
    if (step.kind === 'rename' && to === path) return;
    const isOpen = this.server.editor.buffers.all().some(({ file }) => file === this.trace(to)?.path);
    if (this.willExist(to) || isOpen) {
      if (!step.options?.overwrite && step.options?.ignoreIfExists) return;
      if (!step.options?.overwrite) throw refuse(`${this.shown(to)} exists`);
      if (isOpen && step.kind === 'rename') throw refuse(`${this.shown(to)} is open`);
      this.losses.push(`write over ${this.shown(to)}`);
    }
    const { length } = this.operations;
    this.operations.push(
      step.kind === 'rename'
        ? { kind: 'rename', path, to }
        : { kind: 'create', path, final: () => this.follow(path, length + 1) },
    );
  }

  async confirm(): Promise<void> {
    const { server, losses } = this;
    if (losses.length === 0) return;
    const question = `${server.plan.name} would ${losses.join(', ')}. Go on?`;
    if (!(await server.prompt(() => server.editor.minibuffer.confirm(question, { destructive: true }))))
      throw new UserError('Nothing was edited');
  }

  /** Makes the operations, and says what each did. The buffer of a deleted file stays, with its text. */
  perform(): string[] {
    const { editor, watched } = this.server;
    const done: string[] = [];
    for (const operation of this.operations) {
      const { kind, path } = operation;
      try {
        if (kind !== 'delete') makeFolder(dirname(kind === 'rename' ? operation.to : path));
        if (kind === 'create')
          writeFileSync(path, '', {
            flag: this.losses.includes(`write over ${this.shown(path)}`) ? 'w' : 'wx',
          });
        else if (kind === 'delete') rmSync(path, { recursive: true });
        else renameSync(path, operation.to);
      } catch (error) {
        const sofar = done.length > 0 ? `it ${done.join(', ')}, and edited no text` : 'nothing was edited';
        throw new UserError(
          `${this.server.plan.name} could not ${kind} ${this.shown(path)}: ${describeError(error)}; ${sofar}`,
        );
      }
      watched.note(path, kind === 'create' ? 1 : 3);
      done.push(`${kind}d ${this.shown(path)}${kind === 'rename' ? ` to ${this.shown(operation.to)}` : ''}`);
      if (kind !== 'rename') continue;
      watched.note(operation.to, 1);
      for (const buffer of editor.buffers.all())
        if (buffer.file && isInside(buffer.file, path))
          setVisitedFile(editor, buffer, moved(buffer.file, path, operation.to));
    }
    return done;
  }

  /** Tells the rest of the editor of the renames. The server's own edit has mended what refers to them. */
  announce(): void {
    const { server } = this;
    server.renaming = true;
    for (const each of this.operations)
      if (each.kind === 'rename') server.editor.hooks.run('after-rename-file', each.path, each.to);
    server.renaming = false;
  }

  private trace(final: string): { path: string; created?: () => string | null } | null {
    let path = final;
    for (const operation of this.operations.toReversed()) {
      if (operation.kind === 'rename' && isInside(path, operation.to))
        path = moved(path, operation.to, operation.path);
      else if (operation.kind !== 'create' && isInside(path, operation.path)) return null;
      else if (operation.kind === 'create' && path === operation.path)
        return { path, created: operation.final };
    }
    return { path };
  }

  private follow(start: string, from: number): string | null {
    return this.operations.slice(from).reduce<string | null>((path, operation) => {
      if (path === null || !isInside(path, operation.path)) return path;
      return operation.kind === 'rename' ? moved(path, operation.path, operation.to) : null;
    }, start);
  }

  private willExist(path: string): boolean {
    const origin = this.trace(path);
    return origin !== null && (origin.created !== undefined || exists(origin.path));
  }

  private shown(path: string): string {
    const { root } = this.server.plan;
    return isInside(path, root) ? relative(root, path) : path;
  }
}
