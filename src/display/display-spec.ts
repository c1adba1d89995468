// The values of the `display` property.
import type { Buffer } from '../buffer/buffer';
import { propertize, type RichText } from '../buffer/styled-text';
import type { FringeIndicator } from './fringe-marks';
import type { Image, ImageSlice } from './image';
import type { Length } from './lengths';

/** Blank cells. The first of `width`, `relativeWidth` and `alignTo` that is given decides; with none it is one. */
export interface SpaceSpec {
  readonly width?: Length;
  /** A multiple of the width of the first character that it replaces. */
  readonly relativeWidth?: number;
  /** The place that it reaches to. */
  readonly alignTo?: Length;
  /** The rows that its screen line takes at least. */
  readonly height?: Length;
  /** With no `height`, a multiple of the height of a line of text. */
  readonly relativeHeight?: number;
}

/** What a conditional spec is asked about. */
export interface DisplayContext {
  readonly buffer: Buffer;
  /** Where the text, or the string, that has the property is shown. */
  readonly position: number;
}

type ImageSpec = Image | { readonly image: Image; readonly slice?: ImageSlice };

type FringeLook = Omit<FringeIndicator, 'bitmap' | 'side'>;

/**
 * What is shown in place of the text that has it. Of a list, all those for the margins and fringes count, and
 * the first of the others. `height`, `raise` and `spaceWidth` have no meaning in cells, and leave the text as it is.
 */
export type DisplaySpec =
  | RichText
  | { readonly space: SpaceSpec }
  | ImageSpec
  | { readonly leftMargin: RichText | ImageSpec }
  | { readonly rightMargin: RichText | ImageSpec }
  | ({ readonly leftFringe: string } & FringeLook)
  | ({ readonly rightFringe: string } & FringeLook)
  | { readonly when: (context: DisplayContext) => boolean; readonly spec: DisplaySpec }
  | { readonly height: number }
  | { readonly raise: number }
  | { readonly spaceWidth: number }
  | readonly DisplaySpec[];

/** One thing that a spec shows. */
export type Shown =
  | { readonly kind: 'string'; readonly text: RichText }
  | { readonly kind: 'space'; readonly space: SpaceSpec }
  | { readonly kind: 'image'; readonly image: Image; readonly slice: ImageSlice }
  | { readonly kind: 'margin'; readonly side: 'left' | 'right'; readonly text: RichText }
  | { readonly kind: 'fringe'; readonly indicator: FringeIndicator };

/** Answers the condition of a conditional spec. */
export type Judge = (condition: (context: DisplayContext) => boolean) => boolean;

export function isRichText(value: unknown): value is RichText {
  if (typeof value === 'string') return true;
  const { text, spans } = (value ?? {}) as { text?: unknown; spans?: unknown };
  return typeof text === 'string' && Array.isArray(spans);
}

function everythingIn(value: unknown, judge: Judge): Shown[] {
  if (isRichText(value)) return [{ kind: 'string', text: value }];
  if (Array.isArray(value)) return value.flatMap((each) => everythingIn(each, judge));
  if (typeof value !== 'object' || value === null) return [];
  const { when, spec, space, image, slice, leftMargin, rightMargin, leftFringe, rightFringe, ...look } =
    value as Record<string, unknown>;
  if (typeof when === 'function') return judge(when as Parameters<Judge>[0]) ? everythingIn(spec, judge) : [];
  if (space) return [{ kind: 'space', space }];
  if ((image as Image | undefined)?.picture)
    return [{ kind: 'image', image: image as Image, slice: slice ?? {} }];
  if ('picture' in value) return [{ kind: 'image', image: value as Image, slice: {} }];
  const margin = leftMargin ?? rightMargin;
  if (isRichText(margin) || (margin && typeof margin === 'object')) {
    const text = isRichText(margin) ? margin : propertize(' ', { display: margin });
    return [{ kind: 'margin', side: margin === leftMargin ? 'left' : 'right', text }];
  }
  const bitmap = leftFringe ?? rightFringe;
  if (typeof bitmap !== 'string') return [];
  return [{ kind: 'fringe', indicator: { ...look, bitmap, side: bitmap === leftFringe ? 'left' : 'right' } }];
}

/** What a value of the `display` property shows. Empty if it leaves the text as it is, as any that is not a spec does. */
export function resolveDisplay(value: unknown, judge: Judge): Shown[] {
  const all = everythingIn(value, judge);
  const isAside = ({ kind }: Shown): boolean => kind === 'margin' || kind === 'fringe';
  const inLine = all.find((each) => !isAside(each));
  return inLine ? [...all.filter(isAside), inLine] : all;
}
