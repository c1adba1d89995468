// What features keep from one run to the next.
import { existsSync } from 'node:fs';
import { UserError } from '../../base/errors';
import { STATE_VERSION } from '../../files/state/folder';
import type { Editor } from '../editor';
import { stateOf } from './state';

/** Takes the place of the state folder in an editor that has none. */
class Unstored {
  readonly byName = new Map<string, string>();
}

function fileFor(name: string): string {
  if (!/^[\w-]+$/.test(name)) throw new TypeError(`Data can't be stored under the name "${name}"`);
  return `data/${name}.json`;
}

/** What `writeStoredData` last stored under a name, in this editor or another; undefined if nothing. Check its shape. */
export function readStoredData(editor: Editor, name: string): unknown {
  const file = fileFor(name);
  const state = stateOf(editor);
  if (state) return state.folder.read(file)?.data;
  const json = editor.part(Unstored).byName.get(name);
  return json && JSON.parse(json);
}

/**
 * Keeps JSON data in the state folder, under a name of letters, digits and hyphens. An editor with no state folder
 * keeps it until it closes. Throws a `UserError` if it can't be stored.
 */
export function writeStoredData(editor: Editor, name: string, data: unknown): void {
  const [file, json] = [fileFor(name), JSON.stringify(data)];
  const state = stateOf(editor);
  if (!state) return void editor.part(Unstored).byName.set(name, json);
  const { folder } = state;
  const path = folder.path(file);
  if (folder.versionOf(file) > STATE_VERSION)
    throw new UserError(`${path} is from a later release of Quire, and was left as it is`);
  if (!folder.read(file) && existsSync(path)) state.setAside(file);
  folder.write(file, { data });
  if (JSON.stringify(folder.read(file)?.data) !== json) throw new UserError(`Could not write ${path}`);
}
