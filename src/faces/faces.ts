import { type Registrations, Registry } from '../base/registry';
import { unknownName } from '../base/suggest';
import { attributeProblem } from './check-face';
import { type Color, parseColor } from './color';
import type { Face, FaceAttributes, FaceRef } from './face';
import { PLAIN_STYLE, type Style } from './style';

/** A theme with its palette applied. Its entry for a face replaces that face's declared look. */
export interface Theme {
  readonly name: string;
  readonly faces: ReadonlyMap<string, FaceAttributes>;
}

/** Past this many styles, as images can make, the caches start afresh. */
const MAX_CACHED_STYLES = 50_000;

function colorOr(name: string | undefined, below: Color | null): Color | null {
  const color = typeof name === 'string' ? parseColor(name) : undefined;
  return color === undefined ? below : color;
}

/** An editor's faces: their declarations, the theme, and the merging of faces into styles. */
export class Faces extends Registry<Face> {
  /** Goes up whenever a face may have changed its look. */
  revision = 0;
  private currentTheme: Theme = { name: 'none', faces: new Map() };
  private readonly interned = new Map<string, Style>();
  private readonly merged = new Map<Style, Map<string, Style>>();

  constructor(registrations: Registrations) {
    super('face', registrations);
  }

  get theme(): Theme {
    return this.currentTheme;
  }

  set theme(theme: Theme) {
    this.currentTheme = theme;
    this.changed();
  }

  /** The style of text with no face. */
  get base(): Style {
    return this.merge(PLAIN_STYLE, 'default');
  }

  /** The style of text that has only `face`. */
  style(face: FaceRef): Style {
    return this.merge(this.base, face);
  }

  /** `face` laid over `below`. An unknown face changes nothing, and is reported. */
  merge(below: Style, face: FaceRef): Style {
    if (typeof face !== 'string') {
      if (!face) return below;
      if (!Array.isArray(face)) return this.overlay(below, this.checked(face));
      return (face as FaceRef[]).reduceRight<Style>((style, each) => this.merge(style, each), below);
    }
    let known = this.merged.get(below);
    if (!known) this.merged.set(below, (known = new Map()));
    let style = known.get(face);
    if (!style) known.set(face, (style = this.overlay(below, this.checked(face))));
    return style;
  }

  /** What `face` sets, with what it inherits filled in. */
  attributes(face: FaceRef, visiting: readonly string[] = []): FaceAttributes {
    if (typeof face === 'string') {
      const own = this.ownAttributes(face);
      return own && !visiting.includes(face) ? this.attributes(own, [...visiting, face]) : {};
    }
    if (Array.isArray(face)) {
      const each = (face as FaceRef[]).map((item) => this.attributes(item, visiting));
      return Object.assign({}, ...each.reverse()) as FaceAttributes;
    }
    const own = face as FaceAttributes;
    return !own
      ? {}
      : own.inherit === undefined
        ? own
        : { ...this.attributes(own.inherit, visiting), ...own };
  }

  /** The names in `face`, followed by those they inherit from. */
  lineage(face: FaceRef): string[] {
    const names = new Set<string>();
    const add = (ref: FaceRef | undefined): void => {
      if (typeof ref === 'string') names.add(ref);
      else if (Array.isArray(ref)) (ref as FaceRef[]).forEach(add);
      else if (ref) add((ref as FaceAttributes).inherit);
    };
    add(face);
    for (const name of names) add(this.ownAttributes(name)?.inherit);
    return [...names];
  }

  protected override changed(): void {
    this.revision++;
    if (this.merged.size > 0) this.merged.clear();
  }

  /** As `attributes`, with a warning for what is wrong. A theme's own faults are told when it is read. */
  private checked(face: FaceRef): FaceAttributes {
    const attributes = this.attributes(face);
    if (face === '' || (typeof face === 'string' && this.currentTheme.faces.has(face))) return attributes;
    const subject = typeof face === 'string' ? `The face \`${face}\`` : 'A face';
    const problem = attributeProblem(attributes);
    if (problem) this.registrations.warn(`${subject}: ${problem}`);
    if (typeof face === 'string') this.checkName(face, 'Text has an');
    if (attributes.inherit)
      for (const name of [attributes.inherit].flat()) this.checkName(name, `${subject} inherits from an`);
    return attributes;
  }

  private checkName(name: unknown, context: string): void {
    if (typeof name !== 'string' || this.ownAttributes(name)) return;
    const known = this.all().map((each) => each.name);
    this.registrations.warn(
      `${context} ${unknownName('face', name, known)}`,
      () => !this.ownAttributes(name),
    );
  }

  private ownAttributes(name: string): FaceAttributes | undefined {
    return this.currentTheme.faces.get(name) ?? this.find(name);
  }

  private overlay(below: Style, top: FaceAttributes): Style {
    const style: Style = {
      foreground: colorOr(top.foreground, below.foreground),
      background: colorOr(top.background, below.background),
      bold: top.bold ?? below.bold,
      faint: top.faint ?? below.faint,
      italic: top.italic ?? below.italic,
      underline: top.underline === true ? 'line' : (top.underline ?? below.underline),
      underlineColor: colorOr(top.underlineColor, below.underlineColor),
      strikeThrough: top.strikeThrough ?? below.strikeThrough,
      inverse: top.inverse ?? below.inverse,
    };
    const key = Object.values(style).join();
    const known = this.interned.get(key);
    if (known) return known;
    if (this.interned.size >= MAX_CACHED_STYLES) {
      this.interned.clear();
      this.changed();
    }
    this.interned.set(key, style);
    return style;
  }
}
