// The two windows that show an undo tree: its nodes at the right, and the difference of the present step below.
//
// The buffer changes as the user moves through the tree. Each move first takes back the one before it, so a whole visit
// adds a single step to the history.
import {
  type Buffer,
  type CommandContext,
  concat,
  describeDifference,
  type Disposer,
  type Editor,
  keyHint,
  keymapsAt,
  onHook,
  type Overlay,
  performWork,
  plainText,
  requireUnchanged,
  type RichText,
  Slicer,
  spansOf,
  styled,
  UserError,
  type Window,
  type Work,
} from '../../api';
import { drawRow, type Row, rowsOf } from './drawing';
import { type UndoNode, UndoTree } from './tree';

const TREE_BUFFER = '*Undo Tree*';
const DIFFERENCE_BUFFER = '*Undo Step*';
const MAX_COLUMNS = 40;
const BATCH_ROWS = 200;

/** A difference without the two lines that name its sides. */
function withoutLabels(difference: RichText): RichText {
  const text = plainText(difference);
  const cut = /^--- .*\n\+\+\+ .*\n/.exec(text)?.[0].length ?? 0;
  const spans = spansOf(difference).filter(({ from }) => from >= cut);
  return {
    text: text.slice(cut),
    spans: spans.map((span) => ({ ...span, from: span.from - cut, to: span.to - cut })),
  };
}

class OpenView {
  view: View | null = null;
}

export class View {
  node: UndoNode;
  private readonly rows: readonly Row[];
  private readonly buffer: Buffer;
  private readonly marker: Overlay;
  /** The child that the user last came up from, or went down to. */
  private readonly ways = new Map<UndoNode, UndoNode>();
  /** How many groups the history had when the view opened. */
  private readonly groupCount: number;
  private readonly point: number;
  private version: number;
  private tried: UndoNode | null = null;
  private stopWatching: Disposer = () => {};

  private constructor(
    private readonly editor: Editor,
    private readonly source: Buffer,
    private readonly home: Window,
    readonly tree: UndoTree,
  ) {
    this.node = tree.origin;
    this.rows = rowsOf(tree.root);
    ({ version: this.version, point: this.point } = source);
    this.groupCount = source.history.groups.length;
    this.buffer = editor.buffers.fill(TREE_BUFFER, '', 'undo-tree-mode');
    this.marker = this.buffer.makeOverlay(0, 0).put('face', 'undo-tree-current');
  }

  static async open({ editor, buffer: source, window, signal }: CommandContext): Promise<void> {
    if (window.isMinibuffer) throw new UserError("That can't be done in the minibuffer");
    source.apply([]);
    if (source.history.groups.length === 0) throw new UserError('There is nothing to undo in this buffer');
    editor.part(OpenView).view?.close();
    const { version } = source;
    const slicer = new Slicer(signal);
    const tree = await UndoTree.of(source, slicer);
    requireUnchanged(source, version);
    const view = (editor.part(OpenView).view = new View(editor, source, window, tree));
    try {
      await view.show(slicer, signal);
    } catch (error) {
      view.close();
      throw error;
    }
  }

  static of({ editor }: CommandContext): View {
    const { view } = editor.part(OpenView);
    if (!view) throw new UserError('No undo tree is on show');
    return view;
  }

  get nodeAtPoint(): UndoNode {
    const { text, point } = this.buffer;
    return this.rows[Math.min(text.lineAt(point), this.rows.length - 1)].node;
  }

  /** The node `count` steps newer than the present one, or older if that is negative, as far as there are any. */
  along(count: number): UndoNode {
    let { node } = this;
    for (let left = Math.abs(count); left > 0; left--) {
      const next = count < 0 ? node.parent : (this.ways.get(node) ?? node.children.at(-1));
      if (!next) break;
      node = next;
    }
    if (node === this.node)
      throw new UserError(count < 0 ? 'This is the oldest text' : 'This is the end of its branch');
    return node;
  }

  /** The start of another branch of the nearest fork: an older one, or if `count` is negative, a newer one. */
  across(count: number): UndoNode {
    let { node } = this;
    if (node.children.length > 1) node = this.along(1);
    while (node.parent?.children.length === 1) node = node.parent;
    const siblings = node.parent?.children;
    if (!siblings) throw new UserError('There is no other branch here');
    return siblings.at((siblings.indexOf(node) - count) % siblings.length)!;
  }

  async goTo(context: CommandContext, target: UndoNode): Promise<void> {
    const { source, home } = this;
    if (!source.live) return this.close();
    requireUnchanged(source, this.version);
    source.apply([]);
    if (source.narrowed) source.widen();
    await performWork({ ...context, signal: context.signal, buffer: source }, this.move(target));
    if (target === this.tree.origin) source.point = this.point;
    if (home.live && home.buffer === source) home.point = source.point;
    await this.showNode(context.signal);
  }

  close(): void {
    const { editor, home } = this;
    const wasSelected = editor.buffer === this.buffer;
    editor.part(OpenView).view = null;
    this.stopWatching();
    for (const buffer of [this.buffer, editor.buffers.find(DIFFERENCE_BUFFER)])
      if (buffer) editor.buffers.kill(buffer);
    if (wasSelected && home.live) editor.windows.select(home);
  }

  /** Any way of moving to another row goes to its node. One that can't be reached is not tried twice running. */
  private followPoint(): void {
    const { nodeAtPoint, node, tried } = this;
    this.tried = nodeAtPoint;
    if (nodeAtPoint !== node && nodeAtPoint !== tried) this.editor.loop.submit('undo-tree-go-to-line');
  }

  /** If this is stopped half way, `version` is left behind, and so the view closes. */
  private *move(target: UndoNode): Work {
    const { history } = this.source;
    if (history.groups.length > this.groupCount) yield* history.redoing();
    yield* this.tree.travel(target);
    this.node = target;
    this.version = this.source.version;
  }

  async show(slicer: Slicer, signal: AbortSignal): Promise<void> {
    const { editor, buffer, source, rows } = this;
    for (let index = 0; index < rows.length; index += BATCH_ROWS) {
      const batch = concat(...rows.slice(index, index + BATCH_ROWS).map(drawRow));
      buffer.withoutReadOnly(() => buffer.insert(buffer.length, batch));
      if (slicer.due) await slicer.pause();
    }
    const keymaps = keymapsAt(editor, buffer, 0);
    const key = (name: string): RichText =>
      styled(keyHint(editor, `undo-tree-${name}`, keymaps), 'help-key-binding');
    buffer.set('header-line-format', concat(' ', key('quit'), ' keep  ', key('abort'), ' cancel'));
    buffer.set('truncate-lines', true);
    buffer.modified = false;
    buffer.point = 0;
    source.markActive = false;
    const size = Math.min(MAX_COLUMNS, editor.host.columns * 0.4);
    editor.windows.displayInSide(buffer, { side: 'right', size: Math.max(1, size), select: true });
    await this.showNode(signal);
    this.stopWatching = editor.install(
      onHook('post-command', () => {
        if (!source.live || source.version !== this.version || !editor.windows.showing(buffer)) this.close();
        else this.followPoint();
      }),
    );
  }

  private async showNode(signal: AbortSignal): Promise<void> {
    const { editor, buffer, node, rows } = this;
    for (let each = node; each.parent; each = each.parent) this.ways.set(each.parent, each);
    const index = rows.findIndex((row) => row.node === node);
    const start = buffer.text.startOfLine(index) + rows[index].lines.length;
    if (this.nodeAtPoint !== node || buffer.point === 0) buffer.point = start;
    this.marker.move(start, buffer.lineEnd(start));
    const difference = node.parent
      ? await describeDifference(
          { label: 'the step before', text: node.parent.text },
          { label: 'this one', text: node.text },
          signal,
        )
      : 'This is the oldest text that the history holds.\n';
    const shown = editor.buffers.fill(DIFFERENCE_BUFFER, withoutLabels(difference));
    const size = Math.max(3, editor.host.rows * 0.4);
    const window =
      editor.windows.showing(shown) ?? editor.windows.displayInSide(shown, { side: 'bottom', size });
    window.point = window.viewport.start = 0;
  }
}
