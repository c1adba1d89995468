import {
  type Buffer,
  command,
  concat,
  decorator,
  type Editor,
  majorMode,
  minorMode,
  nextTurn,
  specialMode,
  syntaxOf,
  UserError,
} from '../../api';
import { listTree, type TreeLine, onceLoaded } from '../../api/internal';

/** The listing covers three stretches of this many units: the one that holds point, and one on each side. */
const STRETCH_UNITS = 512;

export const treesitExplorerMode = majorMode({
  name: 'treesit-explorer-mode',
  label: 'Explorer',
  doc: 'Browse a syntax tree.',
  parent: specialMode,
  internal: true,
  options: { 'truncate-lines': true },
});

/** What an explorer's buffer lists. */
class Listing {
  source: Buffer | null = null;
  lines: readonly TreeLine[] = [];
  /** Names the text and the part of it that `lines` are of. */
  contentKey = '';
  point = -1;
  updating = false;

  constructor(private readonly buffer: Buffer) {}

  /** The node on the explorer's current line. */
  get current(): TreeLine | undefined {
    return this.lines[this.buffer.text.lineAt(this.buffer.point)];
  }
}

function contentKey({ version, point, mode }: Buffer): string {
  return `${mode.name} ${version} ${Math.floor(point / STRETCH_UNITS)}`;
}

async function refresh(editor: Editor, explorer: Buffer, source: Buffer): Promise<void> {
  const listing = explorer.part(Listing);
  const syntax = syntaxOf(source);
  const from = Math.max(0, (Math.floor(source.point / STRETCH_UNITS) - 1) * STRETCH_UNITS);
  const region = { from, to: from + 3 * STRETCH_UNITS };
  const key = contentKey(source);
  const parsed = await syntax?.update(region.from, region.to);
  if (!explorer.live) return;
  if (listing.contentKey !== key) {
    listing.contentKey = key;
    listing.lines = parsed && syntax ? listTree(syntax, region) : [];
    const text = parsed
      ? concat(...listing.lines.map((line) => line.text))
      : `${source.name} is not parsed\n`;
    editor.buffers.fill(explorer.name, text, treesitExplorerMode);
  }
  const point = (listing.point = source.point);
  const line = listing.lines.findLastIndex(({ from: start, to }) => start <= point && point < to);
  (editor.windows.showing(explorer) ?? explorer).point = explorer.text.startOfLine(line);
}

function keepUpToDate(editor: Editor, explorer: Buffer, source: Buffer): void {
  const listing = explorer.part(Listing);
  if (listing.updating || (listing.contentKey === contentKey(source) && listing.point === source.point))
    return;
  listing.updating = true;
  editor.scheduler.spawn('listing a syntax tree', async () => {
    await nextTurn();
    await refresh(editor, explorer, source);
    listing.updating = false;
    explorer.touch();
  });
}

export const treesitExploreMode = minorMode({
  name: 'treesit-explore-mode',
  doc: 'Show the syntax tree around point in another window, and keep it up to date.',
  lighter: 'Explore',
  setup(source, editor) {
    const { buffers, windows, hooks, modes } = editor;
    const explorer = buffers.create(`*Syntax tree of ${source.name}*`, { mode: treesitExplorerMode });
    explorer.part(Listing).source = source;
    windows.display(explorer);
    const stops = [
      hooks.add('pre-redisplay', () => keepUpToDate(editor, explorer, source)),
      hooks.add('kill-buffer', (_, killed) => {
        if (killed !== explorer) return;
        explorer.part(Listing).source = null;
        modes.toggle('treesit-explore-mode', false, source);
      }),
    ];
    return () => {
      for (const stop of stops) stop();
      if (editor.closed || !explorer.live || !explorer.part(Listing).source) return;
      const window = windows.showing(explorer);
      if (window) windows.quit(window);
      buffers.kill(explorer);
    };
  },
});

export const treesitExplorerGoto = command({
  name: 'treesit-explorer-goto',
  doc: 'Go to the text of the node on this line of the explorer.',
  hidden: true,
  run({ editor, buffer }) {
    const { source, current } = buffer.peek(Listing) ?? {};
    if (!source || !current) throw new UserError('There is no node on this line');
    editor.windows.display(source, { select: true }).point = current.from;
  },
});

export const explorerHighlights = onceLoaded(
  decorator({
    name: 'syntax-explorer',
    spans({ buffer, point }, _from, _to, editor) {
      if (buffer.peek(Listing))
        return [{ from: buffer.lineStart(point), to: buffer.lineEnd(point), face: 'highlight' }];
      const listing = editor.buffer.peek(Listing);
      const node = listing?.source === buffer && listing.current;
      return node ? [{ from: node.from, to: node.to, face: 'highlight' }] : [];
    },
  }),
);
