import type { Node } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';
import { Slicer } from '../../base/scheduler';
import type { Text } from '../../text/text';
import type { BufferSyntax } from '../buffer-syntax';
import type { DefunRules } from '../language';
import type { BufferParser } from '../parser';
import { capturedIn, parsersAt, parsersIn } from './nodes';

/** How much text is searched between looks at the clock. */
const STRIDE_UNITS = 16 << 10;
/** No indentation or `export` before a definition, and no blanks after it, are longer than this. */
const MARGIN_UNITS = 256;
const MAX_NAME_UNITS = 80;

/** A definition. Its range takes in its whole first and last lines, unless other text shares them. */
export interface Definition extends Range {
  /** Where its own text starts. */
  readonly start: number;
  /** The node's type. */
  readonly type: string;
  readonly name: string | undefined;
}

function describe(node: Node, rules: DefunRules, text: Text, named: boolean): Definition {
  let outer = node;
  if (rules.wrappers) while (outer.parent && rules.wrappers.test(outer.parent.type)) outer = outer.parent;
  const { startIndex: start, endIndex: end } = outer;
  const before = /(?:^|\n)([ \t]*)$/.exec(text.slice(start - MARGIN_UNITS, start))?.[1] ?? '';
  const after =
    text.charCodeAt(end - 1) === 10
      ? ''
      : /^[;,]?[ \t\r]*(\n|$)/.exec(text.slice(end, end + MARGIN_UNITS))?.[0];
  const name = named ? (rules.name ? rules.name(node) : node.childForFieldName('name')?.text) : undefined;
  return {
    from: start - before.length,
    to: end + (after?.length ?? 0),
    start,
    type: node.type,
    name: name?.slice(0, MAX_NAME_UNITS).replace(/\s+/g, ' ').trim(),
  };
}

function queryFor({ loaded }: BufferParser, { types }: DefunRules): string | null {
  const { language } = loaded!.grammar;
  const names = new Set(
    language.types.filter((type, id) => types.test(type) && language.nodeTypeIsNamed(id)),
  );
  return names.size > 0 ? `[${[...names].map((name) => `(${name})`).join(' ')}] @definition` : null;
}

/** The definitions that meet a region, outer ones before those inside them. */
function definitionsIn(
  parsers: readonly BufferParser[],
  text: Text,
  region: Range,
  named = false,
): Definition[] {
  const found = parsers.flatMap((parser) => {
    const rules = parser.loaded?.rules.defuns;
    const query = rules && queryFor(parser, rules);
    if (!query) return [];
    return capturedIn(parser, query, region)
      .filter((node) => rules.test?.(node) ?? true)
      .map((node) => describe(node, rules, text, named));
  });
  return found.sort((a, b) => a.start - b.start || b.to - a.to);
}

/** What to look for from a position. */
export interface DefinitionSearch {
  readonly direction: 1 | -1;
  /** Which end of a definition must lie that way. */
  readonly edge: 'from' | 'to';
  /** Whether definitions inside others count. Even then, only those whose parent holds the position do. */
  readonly nested: boolean;
}

/** The definition with the nearest edge beyond `pos`, in the accessible text. */
export async function findDefinition(
  syntax: BufferSyntax,
  pos: number,
  { direction, edge, nested }: DefinitionSearch,
  signal: AbortSignal,
): Promise<Definition | null> {
  const { buffer } = syntax;
  const slicer = new Slicer(signal);
  const distance = (definition: Definition): number => (definition[edge] - pos) * direction;
  let best: Definition | null = null;
  for (let reach = STRIDE_UNITS; ; reach += STRIDE_UNITS) {
    const near = direction > 0 ? pos + reach - STRIDE_UNITS : pos - reach;
    const region = { from: Math.max(0, near - MARGIN_UNITS), to: near + STRIDE_UNITS + MARGIN_UNITS };
    if (!(await syntax.update(pos, pos + 1, signal))) return null;
    let skipTo = -1;
    for (const each of definitionsIn(parsersAt(syntax, pos), buffer.text, region)) {
      if (each.start < skipTo) continue;
      if (!nested || pos <= each.from || pos >= each.to) skipTo = each.to;
      if (distance(each) > 0 && (!best || distance(each) < distance(best))) best = each;
    }
    const last = direction > 0 ? pos + reach >= buffer.end : pos - reach <= buffer.start;
    if (last || (best && distance(best) <= reach)) return best;
    if (slicer.due) await slicer.pause();
  }
}

/** The innermost definition that holds `pos`, or with `nested` false the outermost; else the next one. */
export async function definitionAt(
  syntax: BufferSyntax,
  pos: number,
  nested: boolean,
  signal: AbortSignal,
): Promise<Definition | null> {
  if (!(await syntax.update(pos, pos + 1, signal))) return null;
  const region = { from: Math.max(0, pos - MARGIN_UNITS), to: pos + MARGIN_UNITS };
  const around = definitionsIn(parsersAt(syntax, pos), syntax.buffer.text, region).filter(
    ({ from, to }) => from <= pos && pos < to,
  );
  return (
    around.at(nested ? -1 : 0) ?? findDefinition(syntax, pos, { direction: 1, edge: 'to', nested }, signal)
  );
}

/** A definition in an outline. */
export interface OutlineEntry extends Definition {
  /** The innermost definition around it. */
  readonly parent: OutlineEntry | undefined;
}

/** Every definition in the accessible text, in order, with those of embedded languages. */
export async function outline(syntax: BufferSyntax, signal: AbortSignal): Promise<OutlineEntry[]> {
  const { buffer } = syntax;
  const slicer = new Slicer(signal);
  const entries: OutlineEntry[] = [];
  for (let from = buffer.start; from < buffer.end; from += STRIDE_UNITS) {
    const to = Math.min(buffer.end, from + STRIDE_UNITS);
    const region = { from, to: to + MARGIN_UNITS };
    if (!(await syntax.update(region.from, region.to, signal))) break;
    for (const each of definitionsIn(parsersIn(syntax.parsers, region), buffer.text, region, true)) {
      if (each.start < from || each.start >= to) continue;
      let parent = entries.at(-1);
      while (parent && parent.to <= each.start) parent = parent.parent;
      entries.push({ ...each, parent });
    }
    if (slicer.due) await slicer.pause();
  }
  return entries;
}
