// Keeps a parser's children in step with its range rules.
import type { Node } from 'web-tree-sitter';
import type { Range } from '../base/ranges';
import type { Language, RangeRule } from './language';
import type { Languages, LoadedLanguage } from './languages';
import type { Deadline } from './parse-job';
import { BufferParser, type ParserOwner } from './parser';
import { checkRanges, clipRanges, meets, mergeRanges } from './ranges';
import { matchesIn } from './run-query';

/** How much text is searched for embedded ranges between looks at the clock. */
const SEARCH_UNITS = 8192;
/** Ends a language that embeds itself in all of its own text. */
const MAX_DEPTH = 8;
/** Past this many children, those outside the region in use are freed. */
const MAX_CHILDREN = 256;

interface Embedded {
  readonly language: Language;
  readonly ranges: readonly Range[];
}

/** From the start of the first range to the end of the last. */
export function extentOf(ranges: readonly Range[]): Range {
  return { from: ranges[0].from, to: ranges[ranges.length - 1].to };
}

export function rangeOf(node: Node): Range {
  return { from: node.startIndex, to: node.endIndex };
}

function depthOf({ host }: BufferParser): number {
  return host ? depthOf(host) + 1 : 0;
}

/** Finds embedded languages and gives them parsers. */
export class Embedder {
  constructor(
    private readonly owner: ParserOwner,
    private readonly languages: Languages,
  ) {}

  /** Brings a current parser's children up to date in a region. False if the deadline came first. */
  update(host: BufferParser, loaded: LoadedLanguage, region: Range, deadline: Deadline): boolean {
    const rules = loaded.rules.embeds ?? [];
    if (rules.length === 0 || depthOf(host) >= MAX_DEPTH) return true;
    const { searched } = host;
    for (let { from } = region; ;) {
      const known = searched.find((each) => each.from <= from && from < each.to);
      if (!known) {
        const part = { from, to: Math.min(from + SEARCH_UNITS, Math.max(region.to, from + 1)) };
        for (const rule of rules) this.apply(host, loaded, rule, part);
        const before = searched.findIndex((each) => each.to === from);
        if (before < 0) searched.push(part);
        else searched[before] = { from: searched[before].from, to: part.to };
        if (part.to < region.to && deadline.due) return false;
      } else if ((from = known.to) >= region.to) return true;
    }
  }

  /** Frees children that scrolling has left behind, once there are many. */
  prune(host: BufferParser, region: Range): void {
    if (host.children.length <= MAX_CHILDREN) return;
    this.drop(host, (child) => !meets(extentOf(child.ranges), region));
    host.searched = [];
  }

  private apply(host: BufferParser, loaded: LoadedLanguage, rule: RangeRule, region: Range): void {
    this.languages.guarded(
      rule,
      () => `A range rule of ${host.language.name}`,
      () => {
        const found = this.find(host, loaded, rule, region);
        if (rule.separate) this.placeEach(host, rule, found, region);
        else this.placeTogether(host, rule, found, region);
      },
    );
  }

  private find(host: BufferParser, { grammar }: LoadedLanguage, rule: RangeRule, region: Range): Embedded[] {
    const { embed, query, parts } = rule;
    const root = host.tree!.rootNode;
    const found: Embedded[] = [];
    const add = (language: Language | undefined, ranges: readonly Range[]): void => {
      const inside = clipRanges(ranges, host.ranges);
      if (language && inside.length > 0) found.push({ language, ranges: inside });
    };
    const fixed =
      typeof embed === 'string' ? (this.languages.named(embed) ?? this.languages.require(embed)) : undefined;
    if (!query) {
      const ranges = rule.ranges?.(region.from, Math.min(region.to, this.owner.buffer.length), root) ?? [];
      checkRanges(ranges, this.owner.buffer.length);
      for (const range of ranges) add(fixed, [range]);
      return found;
    }
    // One unit more on each side finds the empty nodes at the region's edges.
    const around = { from: Math.max(0, region.from - 1), to: region.to + 1 };
    for (const { captures } of matchesIn(grammar.query(query), root, around)) {
      for (const { name, node } of captures) {
        if (name.startsWith('_')) continue;
        const language = typeof embed === 'string' ? fixed : this.languages.named(embed(node) ?? '');
        if (language) add(language, parts?.(node) ?? [rangeOf(node)]);
      }
    }
    return found;
  }

  /** A child for each finding. One that starts where an old child does takes over its tree. */
  private placeEach(host: BufferParser, rule: RangeRule, found: Embedded[], region: Range): void {
    const reach = found
      .map(({ ranges }) => extentOf(ranges))
      .reduce((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }), region);
    const old = new Set(
      host.children.filter((child) => child.rule === rule && meets(extentOf(child.ranges), reach)),
    );
    const byStart = new Map([...old].map((child) => [child.ranges[0].from, child]));
    for (const { language, ranges } of found) {
      let child = byStart.get(ranges[0].from);
      if (child?.language !== language) child = this.adopt(host, language, rule);
      child.setIncludedRanges(ranges);
      byStart.set(ranges[0].from, child);
      old.delete(child);
    }
    const replaced = (extent: Range): boolean =>
      meets(extent, region) ||
      found.some(({ ranges }) => meets(ranges[0], extent) && ranges[0].from <= extent.from);
    if (old.size > 0) this.drop(host, (child) => old.has(child) && replaced(extentOf(child.ranges)));
  }

  /** One child for each language. */
  private placeTogether(host: BufferParser, rule: RangeRule, found: Embedded[], region: Range): void {
    const childFor = (language: Language): BufferParser | undefined =>
      host.children.find((child) => child.rule === rule && child.language === language);
    const languages = [...host.children.filter((child) => child.rule === rule), ...found].map(
      (each) => each.language,
    );
    for (const language of new Set(languages)) {
      const fresh = found.flatMap((each) => (each.language === language ? each.ranges : []));
      const child = childFor(language);
      const ranges = mergeRanges(
        child?.ranges ?? [],
        fresh.sort((a, b) => a.from - b.from),
        region,
      );
      checkRanges(ranges, this.owner.buffer.length);
      if (ranges.length > 0) (child ?? this.adopt(host, language, rule)).setIncludedRanges(ranges);
      else this.drop(host, (each) => each === child);
    }
  }

  private adopt(host: BufferParser, language: Language, rule: RangeRule): BufferParser {
    const child = new BufferParser(this.owner, language, host, rule);
    host.children.push(child);
    return child;
  }

  private drop(host: BufferParser, unwanted: (child: BufferParser) => boolean): void {
    const dropped = new Set(host.children.filter(unwanted));
    for (const child of dropped) child.clear();
    host.children = host.children.filter((child) => !dropped.has(child));
    // This may be in the middle of a frame, part of which has already named the language that is gone.
    if (dropped.size > 0)
      this.languages.host.scheduler.spawn('redrawing', () =>
        Promise.resolve().then(() => this.owner.buffer.touch()),
      );
  }
}
