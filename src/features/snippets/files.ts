// The user's and the project's snippet files, in VS Code's format. They are read again whenever they have changed.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type * as Jsonc from 'jsonc-parser';
import { type Buffer, type Editor, projectRoot } from '../../api';
import { languageIdsOf } from '../tools';

const MAX_FILE_BYTES = 4 << 20;

export interface Snippet {
  readonly name: string;
  /** What is typed to call for it. */
  readonly prefixes: readonly string[];
  readonly body: string;
  readonly description: string;
  /** The languages that it is for; all if empty. */
  readonly scope: readonly string[];
}

function stringsOf(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === 'string');
}

function snippetsIn(editor: Editor, path: string): Snippet[] {
  const { parse, printParseErrorCode } = require('jsonc-parser') as typeof Jsonc;
  const text = readFileSync(path, 'utf8').replace(/^\ufeff/, '');
  const errors: Jsonc.ParseError[] = [];
  const data: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const complain = (problem: string): void => editor.message(`${path}: ${problem}`);
  for (const { offset, error } of errors.slice(0, 1))
    complain(`line ${text.slice(0, offset).split('\n').length} is not JSON (${printParseErrorCode(error)})`);
  return Object.entries(typeof data === 'object' ? (data ?? {}) : {}).flatMap(([name, entry]) => {
    const { prefix, body, description, scope } = (entry ?? {}) as Record<string, unknown>;
    if (stringsOf(body).length === 0) {
      if (errors.length === 0 && name !== '$schema') complain(`the snippet "${name}" has no body`);
      return [];
    }
    return {
      name,
      prefixes: stringsOf(prefix).filter(Boolean),
      body: stringsOf(body).join('\n'),
      description: stringsOf(description).join('\n'),
      scope: stringsOf(scope).flatMap((each) => each.match(/[^\s,]+/g) ?? []),
    };
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

export class SnippetFiles {
  private readonly known = new Map<string, { stamp: string; snippets: Snippet[] }>();

  constructor(private readonly editor: Editor) {}

  /** Where the user's own snippets are; null in a session that reads no configuration. */
  get folder(): string | null {
    const { config } = this.editor.host.folders;
    return config && join(config, 'snippets');
  }

  for(buffer: Buffer): Snippet[] {
    const ids = languageIdsOf(buffer);
    const { folder: own } = this;
    return [...(own ? [own] : []), join(projectRoot(buffer.directory), '.vscode')].flatMap((folder) =>
      namesIn(folder).flatMap((name) => {
        if (folder === own && ids.some((id) => name === `${id}.json`)) return this.read(join(folder, name));
        if (!name.endsWith('.code-snippets')) return [];
        return this.read(join(folder, name)).filter(
          ({ scope }) => scope.length === 0 || scope.some((id) => ids.includes(id)),
        );
      }),
    );
  }

  private read(path: string): Snippet[] {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size > MAX_FILE_BYTES) return [];
    const stamp = `${stats.ctimeMs} ${stats.size}`;
    if (this.known.get(path)?.stamp !== stamp)
      this.known.set(path, { stamp, snippets: snippetsIn(this.editor, path) });
    return this.known.get(path)!.snippets;
  }
}
