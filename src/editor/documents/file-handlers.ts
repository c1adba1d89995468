import { statSync } from 'node:fs';
import { Registry } from '../../base/registry';
import type { Buffer } from '../../buffer/buffer';
import type { Editor } from '../editor';
import type { Installable } from '../extension';

/** Opens paths that are not shown as text, such as folders. */
export interface FileHandler {
  readonly name: string;
  /** It is asked about every path that is opened, so it must be quick. */
  readonly handles: (path: string) => boolean;
  /** If set, it is asked only about folders. */
  readonly foldersOnly?: boolean;
  readonly open: (editor: Editor, path: string) => Buffer | Promise<Buffer>;
}

class FileHandlers extends Registry<FileHandler> {
  constructor(editor: Editor) {
    super('file handler', editor.registrations);
  }
}

/** Declares a file handler. The one declared last is asked first. */
export function fileHandler(handler: FileHandler): Installable {
  return { install: (editor) => editor.part(FileHandlers).define(handler) };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  } catch {
    // Opening it as a file reports the cause.
    return false;
  }
}

/** The buffer that a handler makes for a path, if one takes it. */
export async function openThroughHandler(editor: Editor, path: string): Promise<Buffer | undefined> {
  const handlers = editor.part(FileHandlers).all();
  return handlers
    .findLast((handler) => (!handler.foldersOnly || isFolder(path)) && handler.handles(path))
    ?.open(editor, path);
}
