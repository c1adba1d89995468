// One round of work on a project whose files are in mixed encodings, while other programs change them too.
//
// Every action is made both in the editor and in a model of each file. After it, the bytes that a buffer would save
// and the bytes on disk must be the model's, so no byte that nobody edited can change. The round ends as a hang-up
// would, and a new session must then recover every unsaved buffer to the same bytes.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Session } from '../../src/app/session';
import { shippedPath } from '../../src/base/package-root';
import { encodeBuffer } from '../../src/files/encode';
import { FORMS, ModelFile } from './model-file';
import { Random } from './random';

const TIMEOUT_MS = 120_000;
/** How often each action is chosen, in ten thousand. Those that start a program cost as much as a hundred keys. */
const WEIGHTS = {
  type: 5600,
  erase: 3000,
  addLine: 300,
  removeLine: 300,
  undo: 300,
  visit: 200,
  wait: 20,
  save: 80,
  close: 40,
  outsideChange: 100,
  outsideDeletion: 10,
  stage: 5,
  gitRevert: 10,
  projectReplace: 15,
  rename: 20,
};
type Action = keyof typeof WEIGHTS;
const ACTIONS = Object.keys(WEIGHTS) as Action[];
const DRAWS = ACTIONS.flatMap((action) => Array<Action>(WEIGHTS[action]).fill(action));

export class FileRound {
  /** The actions so far, each with the file that was current. */
  readonly log: string[] = [];
  private readonly random: Random;
  private readonly files: ModelFile[];
  /** Declares the name that the others use. Only renames change it. */
  private readonly shared: ModelFile;
  private session: Session;
  private file: ModelFile;
  private symbol = 'name0';
  private serial = 0;
  private serving = false;

  constructor(
    private readonly cwd: string,
    seed: number,
    private readonly keymap: string,
    /** Whether the files are TypeScript, with a language server. Otherwise they are plain text. */
    private readonly withServer: boolean,
    /** Hears the name of each thing that has been done. */
    private readonly count: (what: string) => void,
  ) {
    this.random = new Random(seed);
    const extension = withServer ? 'ts' : 'txt';
    this.files = FORMS.map((form) => new ModelFile(`${form.name}.${extension}`, form, this.random));
    this.shared = new ModelFile(`shared.${extension}`, FORMS[0], this.random);
  }

  /** Takes every action once, and then random ones. Rejects at the first thing that is wrong. */
  async play(steps: number) {
    this.prepare();
    this.session = await this.start();
    try {
      await this.visit();
      for (let index = 0; this.log.length < steps; index++) {
        const action = ACTIONS[index] ?? this.random.pick(DRAWS);
        if (action === 'rename' && !this.withServer) continue;
        this.log.push(`${action} ${this.file.name}`);
        await this[action]();
        this.count(action);
        if (WEIGHTS[action] > 200) this.checkBuffer(this.file);
        else this.checkAll();
      }
      this.checkAll();
      await this.recover();
    } finally {
      await this.session.close();
    }
  }

  private get all() {
    return [...this.files, this.shared];
  }

  private path({ name }: ModelFile) {
    return join(this.cwd, 'project', name);
  }

  private bufferOf(file: ModelFile) {
    return this.session.editor.buffers.all().find((buffer) => buffer.file === this.path(file));
  }

  private git(...args: string[]) {
    execFileSync('git', ['-c', 'core.autocrlf=false', ...args], { cwd: join(this.cwd, 'project') });
  }

  private prepare() {
    const project = join(this.cwd, 'project');
    mkdirSync(join(project, 'node_modules/.bin'), { recursive: true });
    symlinkSync(shippedPath('node_modules/typescript/bin/tsc'), join(project, 'node_modules/.bin/tsc'));
    writeFileSync(join(project, 'tsconfig.json'), '{ "compilerOptions": { "lib": ["es5"], "types": [] } }');
    for (const file of this.all) {
      file.disk = file.staged =
        file === this.shared ? 'export const name0 = 1;\n' : file.fresh(this.symbol, 0);
      writeFileSync(this.path(file), file.bytes(file.disk));
    }
    this.git('init', '-q', '--template=');
    this.git('add', '--', ...this.all.map(({ name }) => name));
  }

  private start() {
    const { cwd, keymap } = this;
    // Marks would run git at each opening and save. Reverting reads git all the same.
    const init = (editor) => editor.options.set('git-marks', this.withServer);
    return Session.start({ cwd, keymap, init, rows: 8, folders: { state: 'state' }, timeout: TIMEOUT_MS });
  }

  private same(file: ModelFile, where: string, found: Buffer, text: string) {
    const wanted = file.bytes(text);
    if (found.equals(wanted)) return;
    const [has, needs] = [found, wanted].map((bytes) => JSON.stringify(bytes.toString('latin1')));
    assert.fail(`${file.name} ${where} is\n${has}\nand not\n${needs}\nMessage: ${this.session.message}`);
  }

  private checkBuffer(file: ModelFile) {
    const buffer = this.bufferOf(file);
    // A command may have opened the file.
    if (buffer && file.buffer === null) file.buffer = file.known = file.disk;
    assert.equal(Boolean(buffer), file.buffer !== null, `${file.name} has lost its buffer`);
    if (!buffer) return;
    this.same(file, 'in its buffer', Buffer.concat([...encodeBuffer(buffer)]), file.buffer);
    assert.ok(buffer.modified || file.buffer === file.known, `${file.name} is changed, and does not say so`);
  }

  private checkAll() {
    for (const file of this.all) {
      this.checkBuffer(file);
      this.same(file, 'on disk', readFileSync(this.path(file)), file.disk);
    }
  }

  private async show(file: ModelFile) {
    const { editor } = this.session;
    void editor.loop.enqueue(async () => editor.windows.switchTo(await editor.visit(this.path(file))));
    await this.session.settle();
  }

  private async answer(question: RegExp, key: string) {
    assert.match(this.session.message, question);
    await this.session.keys(key);
  }

  private async enter(text: string) {
    await this.session.paste(text);
    await this.session.keys('RET');
  }

  /** Moves point to a random match in the current file, and returns that. */
  private goTo(pattern: RegExp) {
    const match = this.random.pick([...this.file.buffer.matchAll(pattern)]);
    if (match) this.session.buffer.point = match.index;
    return match;
  }

  private splice(at: number, length: number, insert: string) {
    const { file } = this;
    file.buffer = file.buffer.slice(0, at) + insert + file.buffer.slice(at + length);
  }

  /** Under Vim's keys, text goes in only in Insert state. */
  private async inserting(work: () => Promise<void>) {
    if (this.keymap === 'vim') await this.session.keys('i');
    await work();
    if (this.keymap === 'vim') await this.session.keys('ESC');
  }

  async type() {
    const { index } = this.goTo(/>'/g);
    const character = this.random.pick([...this.file.word().replace('\udcff', 'x')]);
    await this.inserting(() => this.session.type(character));
    this.splice(index, 0, character);
  }

  async erase() {
    const match = this.goTo(/[^<](?=>')|(?<='<)[^>]/gu);
    if (!match) return this.type();
    await this.session.command('delete-char');
    this.splice(match.index, match[0].length, '');
  }

  async addLine() {
    const line = this.file
      .line(/name\d+/.exec(this.file.buffer)[0])
      .replace(/\r(?=\n)| \/\/ stray.*\r.*|\udcff/gu, '');
    const { index } = this.goTo(/(?<=\n)String/g);
    await this.inserting(() => this.session.paste(line));
    this.splice(index, 0, line);
  }

  async removeLine() {
    const match = this.goTo(/(?<=\n)String[^\n]*\n(?=String)/g);
    if (!match) return this.addLine();
    await this.session.command('kill-whole-line');
    this.splice(match.index, match[0].length, '');
  }

  async undo() {
    this.goTo(/(?<=\n)String/g);
    await this.session.command('kill-whole-line');
    await this.session.command('undo');
  }

  async visit() {
    this.file = this.random.pick(this.files);
    await this.show(this.file);
    this.checkBuffer(this.file);
  }

  /** Lets journals be written, and the server hear of the edits. */
  wait() {
    return this.session.advance(1000);
  }

  async save() {
    const { file, session } = this;
    if (!session.buffer.modified) return;
    await session.command('save-buffer');
    if (file.disk !== file.known) {
      const key = this.random.pick(['y', 'n']);
      await this.answer(/changed on disk/, key);
      if (key === 'n') return;
    }
    file.disk = file.known = file.buffer;
  }

  async close() {
    if (this.random.below(2)) await this.save();
    const { modified } = this.session.buffer;
    await this.session.command('kill-current-buffer');
    if (modified) await this.answer(/anyway\?/, 'y');
    this.file.buffer = null;
    await this.visit();
  }

  async outsideChange() {
    const file = this.random.pick([this.file, ...this.files]);
    const grown = `${file.disk.replace(/\n\/\/ \d+\n/, `\n// ${++this.serial}\n`)}${file.line(/name\d+/.exec(file.disk)[0])}`;
    file.disk = this.random.below(3) ? file.fresh(this.symbol, this.serial) : grown;
    const [path, renaming] = [this.path(file), this.random.below(2)];
    writeFileSync(renaming ? `${path}~` : path, file.bytes(file.disk));
    if (renaming) renameSync(`${path}~`, path);
    const buffer = this.bufferOf(file);
    if (!buffer) return;
    if (!buffer.modified) file.buffer = file.known = file.disk;
    // Any command in the buffer notices the change, sooner than the watcher would.
    await this.show((this.file = file));
    await this.session.command('move-beginning-of-line');
  }

  async outsideDeletion() {
    const { file, session } = this;
    rmSync(this.path(file));
    await session.command('kill-current-buffer');
    await this.answer(/anyway\?/, 'n');
    await session.command('save-buffer');
    file.disk = file.known = file.buffer;
  }

  stage() {
    this.git('add', '--', ...this.files.map(({ name }) => name));
    for (const file of this.files) file.staged = file.disk;
  }

  /** Reverts hunk after hunk, which must end at what is staged. */
  async gitRevert() {
    const { file, session } = this;
    for (let left = 100; session.text !== file.staged && left > 0; left--) {
      session.buffer.point = 0;
      if (session.text.split('\n', 1)[0] === file.staged.split('\n', 1)[0])
        await session.command('git-next-hunk');
      await session.command('git-revert-hunk');
      assert.match(session.message, /Reverted/);
    }
    file.buffer = file.staged;
  }

  async projectReplace() {
    const [pattern, replacement] = this.random.pick([
      ['tea', 'milk'],
      ['milk', 'tea'],
      ['name\\d+', this.symbol],
      ["(?<='<)caf.", 'tea'],
      ["(?<='<)(письма|表示|😀)", 'milk'],
      [';\\nString', '; \nString'],
    ]);
    const regexp = new RegExp(pattern, 'gu');
    const matching = this.all.filter(({ text }) => text.search(regexp) >= 0);
    await this.session.command('project-query-replace-regexp');
    await this.enter(pattern);
    await this.enter(replacement);
    if (matching.length > 0) await this.session.keys('Y');
    assert.match(
      this.session.message,
      new RegExp(`^Replaced \\d+ \\w+ in ${matching.length} files?(?!s|; skip)`),
    );
    for (const file of matching) {
      if (file.buffer === null) file.known = file.disk;
      file.buffer = file.text.replace(regexp, replacement);
    }
    await this.show(this.file);
  }

  /** A server may not see every file, and the editor may refuse. But a file is renamed throughout or not at all. */
  async rename() {
    const { session, shared, symbol } = this;
    const fresh = `name${++this.serial}`;
    await this.show(shared);
    if (!this.serving) {
      await session.command('lsp');
      await this.answer(/Trust/, 'y');
      this.serving = true;
    }
    session.buffer.point = 'export const n'.length;
    await session.command('lsp-rename');
    await this.enter(fresh);
    const renamed = this.all.filter((file) => this.bufferOf(file)?.text.toString().includes(fresh));
    assert.equal(renamed.includes(shared), session.message.startsWith('Renamed'), session.message);
    assert.ok(renamed.includes(shared) || renamed.length === 0, 'A refused rename changed something');
    for (const file of renamed) {
      if (file.buffer === null) file.known = file.disk;
      file.buffer = file.text.replace(new RegExp(`\\b${symbol}\\b`, 'g'), fresh);
      this.count('(files changed by a rename)');
    }
    if (renamed.length > 0) this.symbol = fresh;
    else this.count('(renames refused)');
    await this.show(this.file);
  }

  private async recover() {
    const unsaved = this.all.filter(
      (file) => file.buffer !== null && file.buffer !== file.disk && this.bufferOf(file).modified,
    );
    await this.session.close();
    this.session = await this.start();
    for (const file of unsaved) {
      await this.show(file);
      await this.answer(/Recover/, 'y');
      this.same(file, 'as recovered', Buffer.concat([...encodeBuffer(this.session.buffer)]), file.buffer);
      this.count('(buffers recovered)');
    }
  }
}
