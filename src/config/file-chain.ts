// Finding a keymap or theme by name, with all that it extends.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { shippedPath } from '../base/package-root';
import { unknownName } from '../base/suggest';
import { expandFileName } from '../editor/documents/visit';
import { JsonDocument, type Problem } from './json-document';
import { type FileKind, findShipped } from './shipped-files';

/** One file of a chain: the path of a shipped one, or the user's own. */
export type Link = string | JsonDocument;

/** It only holds what the other shipped keymaps share. */
const NOT_OFFERED = 'common';

/** The names of the shipped keymaps or themes, and of those in the user's folder for them. */
export function namesOf(kind: FileKind, configFolder: string | null): string[] {
  const namesIn = (folder: string): string[] => {
    try {
      return readdirSync(folder).flatMap((file) => /^(.+)\.json$/.exec(file)?.[1] ?? []);
    } catch {
      return [];
    }
  };
  const shipped = namesIn(shippedPath(`${kind}s`)).filter((name) => name !== NOT_OFFERED);
  return [...new Set([...shipped, ...(configFolder ? namesIn(join(configFolder, `${kind}s`)) : [])])];
}

/** A file and those that it extends, each once, the weakest first. */
export class FileChain {
  readonly links: Link[] = [];
  /** Whether something that it should hold could not be found or read. */
  broken = false;

  /** `sought` gets the path of each of the user's files that is looked for, whether or not it is there. */
  constructor(
    readonly kind: FileKind,
    private readonly configFolder: string | null,
    private readonly problems: Problem[],
    private readonly sought: Set<string>,
    private readonly decoded?: ReadonlyMap<string, string>,
  ) {}

  /** The user's files among the links. */
  get documents(): JsonDocument[] {
    return this.links.filter((link) => typeof link !== 'string');
  }

  /** Adds the file of that name or path. Returns what to say if there is none. */
  add(name: string, folder: string, within: readonly string[] = []): string | undefined {
    if (name.trim() === '') {
      this.broken = true;
      return `the ${this.kind}'s name is empty`;
    }
    const named = /^[\w-]+$/.test(name);
    const own = named && this.configFolder ? join(this.configFolder, `${this.kind}s`, `${name}.json`) : null;
    const shipped = findShipped(this.kind, name);
    // The user's `dark` may extend the shipped one.
    if (own && this.exists(own) && !(shipped && within.includes(realpathSync(own))))
      return this.addFile(own, within);
    if (shipped) {
      if (!this.links.includes(shipped)) this.links.push(shipped);
      return undefined;
    }
    const path = expandFileName(name, folder);
    const found = [path, `${path}.json`, `${path}.jsonc`].find((each) => this.exists(each));
    if (found) return this.addFile(found, within);
    this.broken = true;
    if (/[\\/]|\.jsonc?$/.test(name)) return `there is no ${this.kind} file ${path}`;
    const names = namesOf(this.kind, this.configFolder);
    const message = unknownName(this.kind, name, names);
    return message.endsWith('?') ? message : `${message}; there are ${names.join(', ')}`;
  }

  private exists(path: string): boolean {
    this.sought.add(path);
    return existsSync(path);
  }

  private addFile(path: string, within: readonly string[]): string | undefined {
    const real = realpathSync(path);
    if (within.includes(real)) {
      this.broken = true;
      const cycle = [...within.slice(within.indexOf(real)), real].map((each) => basename(each));
      return `a cycle in \`extends\`: ${cycle.join(' -> ')}`;
    }
    if (this.documents.some((document) => document.path === path)) return undefined;
    const document = new JsonDocument(path, this.problems, this.decoded?.get(path));
    const parents = document.root.extends;
    if ((document.blank || !document.intact) && parents === undefined) this.broken = true;
    [parents ?? []].flat().forEach((parent: unknown, index) => {
      const mistake =
        typeof parent === 'string'
          ? this.add(parent, dirname(path), [...within, real])
          : '`extends` must be a name, a path or an array of them';
      if (mistake) document.report(Array.isArray(parents) ? ['extends', index] : ['extends'], mistake);
      this.broken ||= mistake !== undefined;
    });
    this.links.push(document);
    return undefined;
  }
}
