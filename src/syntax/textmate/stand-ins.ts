// Where a TextMate grammar stands in for a tree: in embedded code whose language is not parsed, and around errors.
//
// Code that is being typed has errors most of the time, and the two kinds of grammar differ on many names. So that
// colours don't jump, around an error the TextMate grammar only settles what is a comment, a string or a keyword.
import type { Range } from '../../base/ranges';
import type { FaceRef, FaceSpan } from '../../faces/face';
import type { Text } from '../../text/text';
import { extentOf, rangeOf } from '../embedding';
import { Canvas } from '../highlight/canvas';
import type { Languages } from '../languages';
import type { BufferParser } from '../parser';
import { clipRanges, withoutHoles } from '../ranges';
import { matchesIn } from '../run-query';
import { type LanguageEntry, textMateOf } from '../table/entry';
import type { Wish } from './colours';

/** A broken construct that starts further back than this is not worth tokenizing from its start. */
const DAMAGE_REACH = 64 << 10;

export interface StandIn extends Wish {
  /** The parts of the range that it colours. */
  readonly parts: readonly Range[];
  /** The tree has faces there, which are mended and not replaced. */
  readonly mends: boolean;
}

/** The embedded texts that meet a range and are in a language that is in the table but is not parsed. */
export function unparsedEmbeds(
  languages: Languages,
  { tree, loaded }: BufferParser,
  range: Range,
): { entry: LanguageEntry; parts: Range[] }[] {
  if (!tree || !loaded) return [];
  return (loaded.rules.embeds ?? []).flatMap((rule) => {
    const { embed, query } = rule;
    if (typeof embed === 'string' || !query) return [];
    const find = (): { entry: LanguageEntry; parts: Range[] }[] =>
      matchesIn(loaded.grammar.query(query), tree.rootNode, range)
        .flatMap(({ captures }) => captures)
        .flatMap(({ name, node }) => {
          const language = name.startsWith('_') ? null : embed(node);
          const entry = language && !languages.named(language) ? languages.table.named(language) : undefined;
          const parts = entry ? (rule.parts?.(node) ?? [rangeOf(node)]) : [];
          return entry && parts.length > 0 ? { entry, parts } : [];
        });
    return languages.guarded(rule, () => 'A range rule', find) ?? [];
  });
}

/** From the start of the first outermost node with an error that meets a cell, to the end of the last. */
function damageIn({ tree }: BufferParser, cell: Range): Range | null {
  const root = tree?.rootNode;
  if (!root?.hasError) return null;
  if (root.isError) return rangeOf(root);
  let damage: Range | null = null;
  let node = root.firstChildForIndex(cell.from);
  for (; node && node.startIndex < cell.to; node = node.nextSibling)
    if (node.hasError) damage = { from: (damage ?? rangeOf(node)).from, to: node.endIndex };
  return damage;
}

/** The stand-ins that a cell needs, outermost first. */
export function standInsFor(
  languages: Languages,
  parsers: readonly BufferParser[],
  text: Text,
  cell: Range,
): StandIn[] {
  return parsers.flatMap((parser) => {
    const own = clipRanges([cell], parser.ranges);
    if (own.length === 0) return [];
    const found: StandIn[] = [];
    const add = (grammar: string | null, extent: Range, wanted: readonly Range[], mends: boolean): void => {
      const parts = clipRanges(wanted, own).filter(({ from, to }) => from < to);
      if (grammar && parts.length > 0) found.push({ grammar, range: extentOf(parts), extent, parts, mends });
    };
    const damage = damageIn(parser, cell);
    const entry = damage && languages.table.entries.findLast(({ name }) => name === parser.language.name);
    if (damage && entry && !entry.prose && cell.from - damage.from < DAMAGE_REACH) {
      const whole = parser.ranges.length > 0 ? extentOf(parser.ranges) : { from: 0, to: text.length };
      const extent = { from: Math.max(whole.from, text.lineStart(damage.from)), to: whole.to };
      if (cell.from - extent.from < DAMAGE_REACH) add(textMateOf(entry), extent, [damage], true);
    }
    for (const { entry: embedded, parts } of unparsedEmbeds(languages, parser, cell))
      add(textMateOf(embedded), extentOf(parts), parts, false);
    return [...found, ...standInsFor(languages, parser.children, text, cell)];
  });
}

type Role = 'comment' | 'string' | 'keyword' | 'name' | 'other';

function roleOf(face: FaceRef): Role {
  const names = [face]
    .flat()
    .filter((each) => typeof each === 'string')
    .join(' ');
  if (/-(?:comment|doc)-face/.test(names)) return 'comment';
  if (/-(?:string|regexp)-face/.test(names)) return 'string';
  if (names === 'font-lock-keyword-face') return 'keyword';
  return /^font-lock-(?:function|variable)-/.test(names) ? 'name' : 'other';
}

function isQuoted(role: Role): boolean {
  return role === 'comment' || role === 'string';
}

/** Lays a stand-in's faces over those of a cell. */
export function layOver(
  text: Text,
  cell: Range,
  below: readonly FaceSpan[],
  { parts, mends }: StandIn,
  above: readonly FaceSpan[],
): FaceSpan[] {
  const canvas = new Canvas(cell.from, cell.to);
  for (const { from, to, face } of below) canvas.paint(from, to, face, 'yes');
  // A string or comment that runs over several lines may be one whose end the parser has missed.
  const runsOn = ({ from, to, face }: FaceSpan): boolean =>
    isQuoted(roleOf(face)) && text.slice(from, to - 1).includes('\n');
  const quoted = above.filter(({ face }) => isQuoted(roleOf(face)));
  const doubted = below.filter(runsOn).flatMap((span) => withoutHoles(span, clipRanges(quoted, [span])));
  for (const { from, to } of mends ? clipRanges(doubted, parts) : parts) canvas.clear(from, to);
  for (const span of above) {
    const role = roleOf(span.face);
    for (const { from, to } of clipRanges([span], parts)) {
      const under = mends
        ? below.filter((each) => each.from < to && each.to > from).map(({ face }) => roleOf(face))
        : [];
      if (!mends) canvas.paint(from, to, span.face, 'yes');
      else if (isQuoted(role)) {
        // Where the tree has the same whole, it may know more of its inside. Where it has one other face, it knows better.
        const agreed =
          under.includes(role) || (under.length === 1 && under[0] === 'other' && role === 'string');
        canvas.paint(from, to, span.face, agreed ? 'keep' : 'yes');
      } else if (role === 'keyword' && /^[@#]?\w/.test(text.slice(from, to)) && !under.includes('other'))
        canvas.paint(from, to, span.face, 'yes');
    }
  }
  return canvas.spans();
}
