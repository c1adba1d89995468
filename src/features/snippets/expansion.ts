// A snippet as the text to insert, with the places of its tab stops.
import { type Part, parseSnippet, type Slot, type Transform, transformed } from './syntax';

/** Mirrors of mirrors can multiply, so nothing is added past this length. */
const MAX_UNITS = 1 << 20;

/** One place of a tab stop. `open` and `close` are indexes into the expansion's `edges`. */
export interface Field {
  readonly stop: number;
  readonly open: number;
  readonly close: number;
  readonly choices?: readonly string[];
  readonly transform?: Transform;
}

export interface Expansion {
  readonly text: string;
  /** The offsets at which fields open and close, in the order of the source, and so ascending. */
  readonly edges: readonly number[];
  /** There is always one for the last stop, 0. */
  readonly fields: readonly Field[];
}

/** What a snippet takes from the place where it goes. */
export interface Surroundings {
  /** What each line after the first starts with. */
  readonly indentation: string;
  /** What a tab stands for. */
  readonly step: string;
  /** Undefined for a variable that is not known. */
  readonly variable: (name: string) => string | undefined;
}

function slotsIn(parts: readonly Part[]): Slot[] {
  return parts.flatMap((part) => (typeof part === 'string' ? [] : [part, ...slotsIn(part.children ?? [])]));
}

export function expand(source: string, { indentation, step, variable }: Surroundings): Expansion {
  const parts = parseSnippet(source.replaceAll('\r\n', '\n'));
  const slots = slotsIn(parts);
  const edges: number[] = [];
  const fields: Field[] = [];
  let spare = slots.reduce((most, { name }) => (typeof name === 'number' ? Math.max(most, name) : most), 0);
  let text = '';
  const indented = (plain: string): string =>
    plain.replaceAll('\t', step).replaceAll('\n', `\n${indentation}`);
  const field = (stop: number, fill: () => void, more?: Pick<Field, 'choices' | 'transform'>): void => {
    const open = edges.push(text.length) - 1;
    fill();
    fields.push({ stop, open, close: edges.push(text.length) - 1, ...more });
  };
  /** `within` has the stops whose text is being written. Inside a mirror, no fields are made. */
  const write = (part: Part, within: readonly number[], mirroring: boolean): void => {
    if (text.length > MAX_UNITS) return;
    if (typeof part === 'string') return void (text += indented(part));
    const { name, children, transform } = part;
    if (typeof name === 'string') {
      const value = variable(name);
      if (transform) text += transformed(value ?? '', transform);
      else if (value) text += value;
      else if (children) for (const child of children) write(child, within, mirroring);
      else if (value === undefined) field(++spare, () => (text += name));
      return;
    }
    if (within.includes(name)) return;
    const model = slots.find((slot) => slot.name === name && (slot.children ?? slot.choices)) ?? part;
    const fill = (): void => {
      const start = text.length;
      for (const child of model.children ?? model.choices?.slice(0, 1) ?? [])
        write(child, [...within, name], mirroring || model !== part);
      if (transform) text = text.slice(0, start) + transformed(text.slice(start), transform);
    };
    if (mirroring) fill();
    else field(name, fill, { choices: model.choices, transform });
  };
  for (const part of parts) write(part, [], false);
  if (!fields.some(({ stop, transform }) => stop === 0 && !transform)) field(0, () => {});
  return { text, edges, fields: fields.sort((a, b) => a.open - b.open) };
}
