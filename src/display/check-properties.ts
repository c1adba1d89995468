// What the properties that the editor acts on may hold. Any other name is an extension's own data.
import { describeValue, unknownName } from '../base/suggest';
import { spansOf } from '../buffer/styled-text';
import { Keymap } from '../keys/keymap';
import { isRichText } from './display-spec';
import { POINTER_SHAPES } from './grid';

/** What a value must be, if it is not that. */
type Check = (value: unknown) => string | false;

const SPEC_KEYS =
  'space image leftMargin rightMargin leftFringe rightFringe when height raise spaceWidth'.split(' ');
const SPACE_KEYS = ['width', 'relativeWidth', 'alignTo', 'height', 'relativeHeight'];

const isFunction = (value: unknown): boolean => typeof value === 'function';
const text: Check = (value) => !isRichText(value) && 'text';
const face: Check = (value) =>
  typeof value !== 'string' && typeof value !== 'object' && "a face's name, attributes or a list";
const keymap: Check = (value) =>
  typeof value !== 'string' && !(value instanceof Keymap) && 'a `Keymap` or the name of one';
const hooks: Check = (value) => ![value].flat().every(isFunction) && 'a function or a list of them';
const action: Check = (value) => !isFunction(value) && 'a function';
const height: Check = (value) =>
  (isFunction(value) || (typeof value === 'number' && !(value >= 0))) && 'a length';
const names: Check = (value) => value !== true && !Array.isArray(value) && 'true or a list of names';

const CHECKS = new Map<string, Check>([
  ['face', face],
  ['mouse-face', face],
  ['before-string', text],
  ['after-string', text],
  ['help-echo', (value) => !isFunction(value) && !isRichText(value) && 'text or a function'],
  ['pointer', (value) => !POINTER_SHAPES.includes(value as never) && `one of ${POINTER_SHAPES.join(', ')}`],
  ['priority', (value) => (typeof value !== 'number' || Number.isNaN(value)) && 'a number'],
  ['window', (value) => typeof value !== 'object' && 'a window'],
  ['keymap', keymap],
  ['local-map', keymap],
  ['line-height', height],
  ['line-spacing', height],
  ['modification-hooks', hooks],
  ['insert-in-front-hooks', hooks],
  ['insert-behind-hooks', hooks],
  ['isearch-open-invisible', action],
  ['isearch-open-invisible-temporary', action],
  ['front-sticky', names],
  ['rear-nonsticky', names],
  ['read-only', () => false],
]);

function textProblem(value: unknown): string | undefined {
  for (const { properties } of isRichText(value) ? spansOf(value) : []) {
    // A string may be its own `display`, so strings in those are not followed.
    for (const name in properties) {
      const problem =
        name === 'display' ? specProblem(properties[name]) : valueProblem(name, properties[name]);
      if (problem) return problem;
    }
  }
  return undefined;
}

function specProblem(value: unknown): string | undefined {
  if (!value || isRichText(value)) return undefined;
  if (Array.isArray(value)) return value.map(specProblem).find(Boolean);
  if (typeof value !== 'object') return `A \`display\` spec can't be ${describeValue(value)}`;
  const spec = value as Record<string, unknown>;
  const kind = SPEC_KEYS.find((key) => spec[key] !== undefined);
  const wrong = (wanted: string): string =>
    `\`${kind}\` in a \`display\` spec must be ${wanted}, not ${describeValue(spec[kind!])}`;
  if (!kind)
    return 'picture' in spec
      ? undefined
      : `\`display\` has an ${unknownName('spec', Object.keys(spec)[0] ?? '', SPEC_KEYS)}`;
  const part = spec[kind];
  if (kind === 'when') return isFunction(part) ? specProblem(spec.spec) : wrong('a function');
  if (kind === 'image')
    return (part as { picture?: unknown } | null)?.picture
      ? undefined
      : wrong('what `createImage` resolves to');
  if (kind.endsWith('Fringe')) return typeof part === 'string' ? undefined : wrong("a bitmap's name");
  if (kind.endsWith('Margin')) return specProblem(part);
  if (kind !== 'space') return undefined;
  if (typeof part !== 'object') return wrong('an object such as `{ width: 2 }`');
  const stray = Object.keys(part ?? {}).find((key) => !SPACE_KEYS.includes(key) && key !== 'ascent');
  return stray && `A space has an ${unknownName('part', stray, SPACE_KEYS)}`;
}

function valueProblem(name: string, value: unknown): string | undefined {
  if (value === undefined || value === null || value === false) return undefined;
  const check = CHECKS.get(name);
  const wanted = check?.(value);
  if (wanted) return `The property \`${name}\` must be ${wanted}, not ${describeValue(value)}`;
  if (check || !/[A-Z_]/.test(name)) return undefined;
  const meant = name.replace(/_|(?=[A-Z])/g, '-').toLowerCase();
  return CHECKS.has(meant) ? `The property \`${name}\` does nothing; did you mean \`${meant}\`?` : undefined;
}

/** What is wrong with the value of an overlay's or text's property, if anything. Null and false stand for none. */
export function propertyProblem(name: string, value: unknown): string | undefined {
  if (name === 'display') return specProblem(value) ?? textProblem(value);
  return valueProblem(name, value) ?? (name.endsWith('-string') ? textProblem(value) : undefined);
}
