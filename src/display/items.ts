// Strings and display specs, taken apart into what a row is made of.
import { MAX_CLUSTER_UNITS } from '../base/graphemes';
import { firstIndex, type Range } from '../base/ranges';
import { stringWidth } from '../base/widths';
import { plainText, type Properties, type PropertySpan, type RichText, spansOf } from '../buffer/styled-text';
import type { FaceRef } from '../faces/face';
import { type Judge, resolveDisplay, type Shown } from './display-spec';
import { type Glyphs, nextGlyphs, type Origin } from './glyphs';
import { imageBox } from './image';
import { invisibility } from './invisible';
import { measure } from './lengths';
import type { Settings } from './settings';

/** Text with one set of properties, or something else that is shown. Its range is what it stands for in the buffer. */
export interface Item extends Range {
  readonly shown: Exclude<Shown, { kind: 'string' }> | { readonly kind: 'text'; readonly text: string };
  readonly face: FaceRef | undefined;
  readonly origin: Origin;
  /** The first character of the text that it replaces. */
  readonly replaced: string;
}

/** A stretch of a string in which no property changes. */
interface Stretch extends Range {
  properties: Properties;
  face: FaceRef | undefined;
  /** The span that gave it its `display` property. */
  display: PropertySpan | null;
}

/** Strings in `display` properties of strings are followed this far, which also ends any cycle. */
const MAX_DEPTH = 3;
const NO_PROPERTIES: Properties = {};

function over(top: FaceRef | undefined, below: FaceRef | undefined): FaceRef | undefined {
  return top && below ? [top, below] : (top ?? below);
}

function stretchesOf(text: RichText): Stretch[] {
  const { length } = plainText(text);
  const spans = spansOf(text);
  const edges = [...new Set([0, length, ...spans.flatMap(({ from, to }) => [from, to])])]
    .filter((edge) => edge >= 0 && edge <= length)
    .sort((a, b) => a - b);
  const stretches = edges.slice(1).map((to, index): Stretch => ({
    from: edges[index],
    to,
    properties: NO_PROPERTIES,
    face: undefined,
    display: null,
  }));
  for (const span of spans) {
    let index = firstIndex(stretches.length, (each) => stretches[each].from >= span.from);
    for (; index < stretches.length && stretches[index].from < span.to; index++) {
      const stretch = stretches[index];
      stretch.properties = { ...stretch.properties, ...span.properties };
      stretch.face = over(span.properties.face as FaceRef | undefined, stretch.face);
      if (span.properties.display !== undefined) stretch.display = span;
    }
  }
  return stretches;
}

/** Collects the items for one place in a buffer, or for a string on its own. */
export class ItemList {
  readonly items: Item[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly judge: Judge,
  ) {}

  /** Adds a string that stands for `range`, which is empty if the string is only inserted there. */
  addString(text: RichText, range: Range, source: unknown = text): void {
    this.addShown([{ kind: 'string', text }], range, source, '');
  }

  /** Adds what a spec shows. `replaced` is the first character that it hides. */
  addShown(all: readonly Shown[], { from, to }: Range, source: unknown, replaced: string): void {
    const origin = { source, properties: NO_PROPERTIES, replaces: from < to };
    for (const shown of all) this.add(shown, { from, to, face: undefined, origin, replaced }, 0);
  }

  private add(shown: Shown, outer: Omit<Item, 'shown'>, depth: number): void {
    if (shown.kind !== 'string') return void this.items.push({ ...outer, shown });
    const plain = plainText(shown.text);
    let lastDisplay: PropertySpan | null = null;
    for (const { from, to, properties, face, display } of stretchesOf(shown.text)) {
      const origin = { ...outer.origin, properties: { ...outer.origin.properties, ...properties } };
      const replaced = String.fromCodePoint(plain.codePointAt(from)!);
      const inner = { ...outer, face: over(face, outer.face), origin, replaced };
      const instead = display && depth < MAX_DEPTH ? resolveDisplay(properties.display, this.judge) : [];
      if (instead.length > 0) {
        if (display !== lastDisplay) for (const each of instead) this.add(each, inner, depth + 1);
      } else if (invisibility(properties.invisible, this.settings.invisibility) === 'shown')
        this.items.push({ ...inner, shown: { kind: 'text', text: plain.slice(from, to) } });
      lastDisplay = display;
    }
  }
}

/** The rows that the tallest image in a string takes, or 1. */
export function rowsOfString(text: RichText, settings: Settings, judge: Judge): number {
  if (!spansOf(text).some(({ properties }) => properties.display)) return 1;
  const list = new ItemList(settings, judge);
  list.addString(text, { from: 0, to: 0 });
  return list.items.reduce(
    (rows, { shown }) =>
      shown.kind === 'image'
        ? Math.max(rows, imageBox(shown.image, shown.slice, settings.device.cellSize).height)
        : rows,
    1,
  );
}

/** Glyphs of an item, with how many units of its text they use up and how many rows they need. */
export interface ItemGlyphs {
  readonly glyphs: Glyphs;
  readonly units: number;
  readonly rows: number;
}

/** How many units an item has: those of its text, or else one. */
export function unitsOf({ shown }: Item): number {
  return shown.kind === 'text' ? shown.text.length : 1;
}

/** The next glyphs of an item of text, space or image, from `offset` on. Text and spaces are cut to `room`. */
export function itemGlyphs(
  item: Item,
  offset: number,
  column: number,
  room: number,
  settings: Settings,
): ItemGlyphs {
  const { shown, from, to, face, origin } = item;
  if (shown.kind === 'text') {
    const text = shown.text.slice(offset, offset + Math.max(0, room) + MAX_CLUSTER_UNITS);
    const next = nextGlyphs(text, 0, 0, column, room, settings.tabWidth);
    const kind = next.kind === 'narrow' ? 'stand-in' : next.kind;
    return {
      glyphs: { ...next, from, to, kind, face: over(next.face, face), origin },
      units: next.to,
      rows: 1,
    };
  }
  if (shown.kind === 'image') {
    const box = imageBox(shown.image, shown.slice, settings.device.cellSize);
    const glyphs: Glyphs = {
      from,
      to,
      text: '',
      width: box.width,
      kind: 'image',
      face,
      origin,
      image: { box, row: 0 },
    };
    return { glyphs, units: 1, rows: box.height };
  }
  const {
    width,
    relativeWidth,
    alignTo,
    relativeHeight = 1,
    height = relativeHeight,
  } = shown.kind === 'space' ? shown.space : { width: 0 };
  let wanted = 1;
  if (width !== undefined) wanted = measure(width, 'width', settings);
  else if (relativeWidth !== undefined)
    wanted = measure(relativeWidth * stringWidth(item.replaced), 'width', settings);
  else if (alignTo !== undefined) wanted = measure(alignTo, 'place', settings) - column;
  const cells = Math.max(0, Math.min(wanted, Math.max(1, room)));
  const glyphs: Glyphs = { from, to, text: ' '.repeat(cells), width: cells, kind: 'stand-in', face, origin };
  return { glyphs, units: 1, rows: measure(height, 'height', settings) };
}
