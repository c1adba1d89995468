// One reading of the user's settings, keymap and theme. Whatever is wrong in them, it gives something that works.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../buffer/options';
import type { Editor } from '../editor/editor';
import type { Theme } from '../faces/faces';
import { decodeText } from '../files/decode-text';
import { GLOBAL_KEYMAP, type KeymapScheme } from '../keys/keymaps';
import { checkKeymap } from './check-keymap';
import { checkSettings } from './check-settings';
import { checkTheme, reportCycles, scopeOf } from './check-theme';
import { FileChain } from './file-chain';
import { JsonDocument, type Problem } from './json-document';
import { buildScheme, type KeymapFile, withTerminalParts } from './keymap-file';
import { AUTO } from './options';
import { type FileKind, findShipped, readShipped } from './shipped-files';
import { type Appearance, buildTheme, type ThemeFile } from './theme-file';
import { UserLanguages } from './user-languages';

/** Which keymap or theme is wanted. */
export interface Choice {
  /** A name, a path or `auto`. */
  readonly name: string;
  /** What `auto` means. */
  readonly automatic: string;
  /** The shipped file that stands in for one that is missing or broken. */
  readonly fallback: string;
  /** Whether a setting made the choice, and not the command line or a command. */
  readonly configured: boolean;
}

/** A keymap that has neither would trap the user. */
const WAYS_OUT = ['execute-extended-command', 'save-buffers-kill-terminal'];

export class UserFiles {
  readonly problems: Problem[] = [];
  /** Every file whose change, or coming into being, would change the result. */
  readonly paths = new Set<string>();
  /** What is to be said of a keymap or theme that was chosen by name but does not exist. */
  missing: string | undefined;
  private settingsFile: JsonDocument | undefined;

  /** `folder` is the configuration folder, or null to read none. */
  constructor(
    private readonly editor: Editor,
    private readonly folder: string | null,
    private readonly decoded: ReadonlyMap<string, string> = new Map(),
  ) {}

  /**
   * A second reading that knows the text of the files in a legacy code page, or null if there are none. Working
   * out a code page loads tables, which is why it is no part of the first.
   */
  async withCodePages(): Promise<UserFiles | null> {
    const paths = this.problems.flatMap(({ path, undecoded }) =>
      undecoded && path && !this.decoded.has(path) ? path : [],
    );
    if (paths.length === 0) return null;
    const decoded = new Map(this.decoded);
    for (const path of paths) decoded.set(path, await decodeText(readFileSync(path)));
    return new UserFiles(this.editor, this.folder, decoded);
  }

  /** Applies `languages.json`, whose modes the other files may name. */
  languages(): void {
    const path = this.personal('languages');
    const document =
      path === undefined ? undefined : new JsonDocument(path, this.problems, this.decoded.get(path));
    this.editor.part(UserLanguages).apply(document);
  }

  settings(): Settings {
    const path = this.personal('settings');
    this.settingsFile =
      path === undefined ? undefined : new JsonDocument(path, this.problems, this.decoded.get(path));
    return this.settingsFile ? checkSettings(this.editor, this.settingsFile) : new Map();
  }

  keymap(choice: Choice, terminalDefaults: boolean): { scheme: KeymapScheme; files: KeymapFile[] } {
    const { name, chain } = this.chain('keymap', choice);
    const files: KeymapFile[] = [];
    for (const link of chain.links) {
      const below = files.flatMap(({ modes = {} }) => Object.keys(modes));
      files.push(
        ...withTerminalParts(
          typeof link === 'string' ? readShipped<KeymapFile>(link) : [checkKeymap(this.editor, link, below)],
          terminalDefaults,
        ),
      );
    }
    const scheme = buildScheme(name, files);
    if (!this.editor.host.interactive || chain.documents.length === 0) return { scheme, files };
    const bindings = scheme.maps.get(GLOBAL_KEYMAP)?.entries() ?? [];
    if (bindings.some(([, command]) => WAYS_OUT.includes(command))) return { scheme, files };
    chain.documents.at(-1)?.report([], `no key quits; add "extends": "${choice.fallback}"`);
    files.unshift(...readShipped<KeymapFile>(findShipped('keymap', choice.fallback)!));
    return { scheme: buildScheme(name, files), files };
  }

  theme(choice: Choice, terminal: Appearance): Theme {
    const { faces } = this.editor;
    const { name, chain } = this.chain('theme', choice);
    const read = chain.links.flatMap<ThemeFile | JsonDocument>((link) =>
      typeof link === 'string' ? readShipped<ThemeFile>(link) : link,
    );
    const scope = scopeOf(
      read.map((file) => (file instanceof JsonDocument ? file.root : file)),
      faces,
    );
    const files = read.map((file) => (file instanceof JsonDocument ? checkTheme(file, scope) : file));
    const theme = buildTheme(name, files, faces, terminal);
    reportCycles(theme, faces, chain.documents);
    return theme;
  }

  private personal(stem: string): string | undefined {
    const path = this.folder && join(this.folder, `${stem}.json`);
    if (path) this.paths.add(path);
    return path && existsSync(path) ? path : undefined;
  }

  /**
   * The personal file, `keymap.json` or `theme.json`, lies over whatever is chosen. But one that extends
   * another was written for that one, and is left out when a different one is chosen.
   */
  private chain(kind: FileKind, choice: Choice): { name: string; chain: FileChain } {
    const open = (): FileChain => new FileChain(kind, this.folder, this.problems, this.paths, this.decoded);
    const path = this.personal(kind);
    const personal = open();
    if (path) personal.add(path, '');
    const standsAlone = personal.documents.at(-1)?.root.extends !== undefined;
    const useAlone = standsAlone && choice.name === AUTO;
    const name = choice.name === AUTO ? choice.automatic : choice.name;
    const chain = useAlone ? personal : open();
    if (!useAlone) {
      const bySetting = choice.configured || choice.name === AUTO;
      const mistake = chain.add(name, (bySetting && this.folder) || this.editor.host.cwd);
      const setting = Object.entries(this.settingsFile?.root ?? {}).find(
        ([key, value]) => key.endsWith(kind) && value === name,
      );
      if (mistake && bySetting && setting) this.settingsFile?.report([setting[0]], mistake);
      else if (mistake) this.problems.push({ message: mistake });
      if (!bySetting) this.missing ??= mistake;
      const pathsOf = ({ links }: FileChain): string[] =>
        links.map((link) => (typeof link === 'string' ? link : link.path));
      const [chosen, own] = [pathsOf(chain), pathsOf(personal)];
      if (!standsAlone || own.includes(chosen.at(-1) ?? ''))
        chain.links.push(...personal.links.filter((_, index) => !chosen.includes(own[index])));
    }
    if (chain.broken && chain.documents.length === chain.links.length)
      chain.links.unshift(findShipped(kind, choice.fallback)!);
    return { name: useAlone ? `${kind}.json` : name, chain };
  }
}
