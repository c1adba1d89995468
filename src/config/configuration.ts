import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describeError, UserError } from '../base/errors';
import type { Settings } from '../buffer/options';
import type { Editor } from '../editor/editor';
import { WrongValues } from '../editor/widgets/wrong-values';
import type { Theme } from '../faces/faces';
import type { InitFile } from './init-file';
import type { Problem } from './json-document';
import { buildScheme, type KeymapFile, withTerminalParts } from './keymap-file';
import { AUTO, darkTheme, keymapOption, lightTheme, themeOption } from './options';
import { inReadingOrder, showProblems } from './problems';
import { type FileKind, findShipped, readShipped } from './shipped-files';
import { type Appearance, buildTheme, type ThemeFile } from './theme-file';
import type { Choice, UserFiles } from './user-files';

/** In order of preference. */
export const INIT_FILES = ['init.ts', 'init.js', 'init.mts', 'init.mjs', 'init.cjs'];
const JSON_FILES = ['settings.json', 'keymap.json', 'theme.json', 'languages.json'];

/** A keymap, theme or init file that a headless editor was told to use does not exist. */
export class MissingFile extends UserError {}

/** What the command line or a session asks for. It wins over the settings. */
export interface Overrides {
  readonly keymap?: string;
  readonly theme?: string;
  readonly init?: string | ((editor: Editor) => unknown);
  /** Leaves the configuration folder unread. */
  readonly noInit?: boolean;
  /** Whether the `terminal` parts of keymap files count. By default they do only in a terminal. */
  readonly terminalDefaults?: boolean;
}

/** Which settings, keymap, theme and init file an editor has, and the reading of them. */
export class Configuration {
  /** The terminal's background, as far as it is known. */
  appearance: Appearance = 'dark';
  /** The configuration folder, if it is read. */
  folder: string | null = null;
  /** Set when starting is over. From then on, a change of setting wins over the command line. */
  started = false;
  /** Hears of each reading, after which `paths` may differ. */
  onRead: (() => void) | undefined;
  /** Set once an init file has been looked at. */
  initFile: InitFile | undefined;
  private readonly chosen: { keymap?: string; theme?: string } = {};
  private terminalDefaults = false;
  private givenInit: string | undefined;
  /** Gives what the user's code knows as `quire`. */
  api: () => object = () => ({});
  private reading: UserFiles | undefined;
  /** The global minor modes that the keymap's `settings` have turned on. */
  private keymapModes: readonly string[] = [];
  private initError: Problem | undefined;
  /** The values of the options that choose files, and the options' revision, when they were last followed. */
  private followed = { keymap: AUTO, theme: AUTO, automatic: 'dark', revision: -1 };

  constructor(private readonly editor: Editor) {}

  /** The mistakes found by the last reading. */
  get problems(): Problem[] {
    return [...(this.initError ? [this.initError] : []), ...inReadingOrder(this.reading?.problems ?? [])];
  }

  /** Whether the init file failed when it last ran. */
  get initFailed(): boolean {
    return this.initError !== undefined;
  }

  /** The JSON files that count, or would if they existed. */
  get jsonPaths(): string[] {
    return [...new Set([...this.inFolder(JSON_FILES), ...(this.reading?.paths ?? [])])];
  }

  /** The files of code that count, or would if they existed. */
  get initPaths(): string[] {
    const entries = this.givenInit ? [this.givenInit] : this.inFolder(INIT_FILES);
    return [...new Set([...entries, ...(this.initFile?.files ?? [])])];
  }

  /** The init file that is run, if there is one. */
  get initPath(): string | undefined {
    return this.givenInit ?? this.inFolder(INIT_FILES).find(existsSync);
  }

  /** Reads the JSON files for the first time. `api` gives what an init file imports as `quire`. */
  async start(
    { keymap, theme, init, noInit, terminalDefaults }: Overrides,
    api: () => object,
  ): Promise<void> {
    const { host } = this.editor;
    Object.assign(this.chosen, { keymap, theme });
    this.folder = noInit ? null : host.folders.config;
    this.givenInit = typeof init === 'string' ? resolve(host.cwd, init) : undefined;
    this.api = api;
    this.terminalDefaults = terminalDefaults ?? host.interactive;
    await this.read();
    if (host.interactive) return;
    if (this.reading?.missing) throw new MissingFile(this.reading.missing);
    if (this.givenInit && !existsSync(this.givenInit))
      throw new MissingFile(`there is no init file ${this.givenInit}`);
  }

  /** Runs the init file in place of its last run, and reads the JSON files, which may name what it declares. */
  async runInit(): Promise<void> {
    const path = this.initPath;
    if (path === undefined && !this.initFile) return;
    const { InitFile } = await import('./init-file');
    const file = (this.initFile ??= new InitFile(this.editor));
    this.initError = await this.editor.part(WrongValues).holding(() => file.load(path, this.api()));
    await this.read();
  }

  /** Reads and applies the settings, keymap and theme. */
  async read(): Promise<void> {
    if (!this.readShippedOnly()) {
      const [{ UserFiles }, { ConfiguredModes }] = await Promise.all([
        import('./user-files'),
        import('./configured-modes'),
      ]);
      let reading: UserFiles | null = new UserFiles(this.editor, this.folder);
      try {
        for (; reading; reading = await reading.withCodePages())
          this.editor.part(ConfiguredModes).apply(this.apply(reading));
      } catch (error) {
        reading?.problems.push({
          message: `the configuration could not be applied: ${describeError(error)}`,
        });
        if (this.editor.keymaps.scheme.maps.size === 0) this.useShipped('emacs', this.appearance);
      }
    }
    this.editor.display.invalidate();
    this.onRead?.();
  }

  /** Uses a keymap or theme from now on, until its setting changes. */
  async choose(kind: FileKind, name: string): Promise<void> {
    this.chosen[kind] = name;
    await this.read();
  }

  /** What `choose` would make the theme. */
  previewTheme(name: string, files: UserFiles): Theme {
    return files.theme({ ...this.choice('theme'), name, configured: false }, this.appearance);
  }

  /** Reads again if code has set one of the options that choose files. It is cheap enough for every frame. */
  followOptions(): void {
    const { options, scheduler } = this.editor;
    if (options.revision === this.followed.revision) return;
    const { keymap, theme, automatic } = this.followed;
    this.choice('keymap');
    const now = this.followed;
    if (now.keymap === keymap && now.theme === theme && now.automatic === automatic) return;
    scheduler.spawn('reading the configuration', async () => {
      await this.read();
      this.report();
    });
  }

  /** Shows the mistakes, and says whether there are any. */
  report(): boolean {
    const { problems } = this;
    if (problems.length > 0) showProblems(this.editor, problems);
    return problems.length > 0;
  }

  private apply(reading: UserFiles): Settings {
    const { options, keymaps, faces } = this.editor;
    this.reading = reading;
    reading.languages();
    const settings = reading.settings();
    options.configure(settings);
    const { scheme, files } = reading.keymap(this.choice('keymap'), this.terminalDefaults);
    keymaps.scheme = scheme;
    this.configure(files, settings);
    faces.theme = reading.theme(this.choice('theme'), this.appearance);
    return settings;
  }

  private inFolder(names: readonly string[]): string[] {
    const { folder } = this;
    return folder === null ? [] : names.map((name) => join(folder, name));
  }

  private choice(kind: FileKind): Choice {
    const { options } = this.editor;
    const before = this.followed;
    const automatic = options.get(this.appearance === 'dark' ? darkTheme : lightTheme);
    const [keymap, theme] = [options.get(keymapOption), options.get(themeOption)];
    this.followed = { keymap, theme, automatic, revision: options.revision };
    for (const each of ['keymap', 'theme'] as const)
      if (this.started && before[each] !== this.followed[each]) this.chosen[each] = undefined;
    const name = this.chosen[kind] ?? this.followed[kind];
    const configured = this.chosen[kind] === undefined;
    return kind === 'keymap'
      ? { name, automatic: 'emacs', fallback: 'emacs', configured }
      : { name, automatic, fallback: this.appearance, configured };
  }

  /** The usual start, with nothing of the user's to read or check. False if there is something. */
  private readShippedOnly(): boolean {
    if (this.reading || (this.folder && existsSync(this.folder) && this.hasPersonalFiles())) return false;
    const [keymap, theme] = (['keymap', 'theme'] as const).map((kind) => {
      const { name, automatic } = this.choice(kind);
      return name === AUTO ? automatic : name;
    });
    if (!findShipped('keymap', keymap) || !findShipped('theme', theme)) return false;
    this.useShipped(keymap, theme);
    return true;
  }

  private hasPersonalFiles(): boolean {
    return this.inFolder([...JSON_FILES, 'keymaps', 'themes']).some(existsSync);
  }

  private useShipped(keymap: string, theme: string): void {
    const { keymaps, faces } = this.editor;
    const files = withTerminalParts(
      readShipped<KeymapFile>(findShipped('keymap', keymap)!),
      this.terminalDefaults,
    );
    keymaps.scheme = buildScheme(keymap, files);
    this.configure(files, new Map());
    faces.theme = buildTheme(
      theme,
      readShipped<ThemeFile>(findShipped('theme', theme)!),
      faces,
      this.appearance,
    );
  }

  private configure(keymaps: readonly KeymapFile[], settings: Settings): void {
    const ofKeymaps = keymaps.flatMap((file) => Object.entries(file.settings ?? {}));
    // Files are chosen before a keymap is read, so it has no say in that.
    const global = new Map([
      ...ofKeymaps.filter(([name]) => ![keymapOption.name, themeOption.name].includes(name)),
      ...(settings.get('') ?? []),
    ]);
    const { modes, options } = this.editor;
    const modeDefaults = new Map<string, Map<string, unknown>>();
    for (const [mode, values] of keymaps.flatMap((file) => Object.entries(file.modeDefaults ?? {})))
      modeDefaults.set(mode, new Map([...(modeDefaults.get(mode) ?? []), ...Object.entries(values)]));
    options.configure(new Map([...settings, ['', global]]), modeDefaults);
    const before = this.keymapModes;
    this.keymapModes = ofKeymaps
      .map(([name]) => name)
      .filter((name) => global.get(name) === true && modes.minor.find(name)?.global && !options.find(name));
    for (const name of before) if (!this.keymapModes.includes(name)) modes.toggle(name, false);
    for (const name of this.keymapModes) if (!before.includes(name)) modes.toggle(name, true);
  }
}
