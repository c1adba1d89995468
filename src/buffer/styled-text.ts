import type { Range } from '../base/ranges';
import { describeValue } from '../base/suggest';
import type { FaceRef } from '../faces/face';

/** Property values by name. */
export type Properties = Readonly<Record<string, unknown>>;

/** Properties on a range. Spans may overlap; a later one wins where both set a property. */
export interface PropertySpan extends Range {
  readonly properties: Properties;
}

/** A string with text properties, at offsets into it. */
export interface StyledText {
  readonly text: string;
  readonly spans: readonly PropertySpan[];
}

/** Text with or without properties. */
export type RichText = string | StyledText;

/** `text` with `properties` on all of it, below those it already has. */
export function propertize(text: RichText, properties: Properties): StyledText {
  const plain = plainText(text);
  return { text: plain, spans: [{ from: 0, to: plain.length, properties }, ...spansOf(text)] };
}

/** `text` in a face. */
export function styled(text: RichText, face: FaceRef): StyledText {
  return propertize(text, { face });
}

/** The parts one after another, each keeping its properties. */
export function concat(...parts: RichText[]): RichText {
  const spans: PropertySpan[] = [];
  let text = '';
  for (const part of parts) {
    for (const { from, to, properties } of spansOf(part)) {
      spans.push({ from: from + text.length, to: to + text.length, properties });
    }
    text += plainText(part);
  }
  return spans.length > 0 ? { text, spans } : text;
}

/** @internal Throws unless `value` is a text. A wrong one would otherwise fail later, in each frame that shows it. */
export function requireText(value: unknown, what: string): void {
  if (typeof value !== 'string' && typeof (value as Partial<StyledText> | null)?.text !== 'string')
    throw new TypeError(`${what} must be text, not ${describeValue(value)}`);
}

/** The characters of a text, without their properties. */
export function plainText(text: RichText): string {
  return typeof text === 'string' ? text : text.text;
}

/** The stretches of a text that have properties. */
export function spansOf(text: RichText): readonly PropertySpan[] {
  return typeof text === 'string' ? [] : text.spans;
}
