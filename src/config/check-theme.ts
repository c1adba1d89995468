// What is sound in a user's theme file.
import { unknownName } from '../base/suggest';
import { mismatch, type OptionSchema } from '../buffer/options';
import { parseColor, TERMINAL_COLOR_NAMES } from '../faces/color';
import type { FaceAttributes } from '../faces/face';
import type { Faces, Theme } from '../faces/faces';
import { isObject, type JsonDocument } from './json-document';
import { COLOR_ATTRIBUTES, type ThemeFile, throughPalette } from './theme-file';

const COLOR: OptionSchema = { type: 'string' };
const FLAG: OptionSchema = { type: 'boolean' };

/** What each of a face's attributes may be. */
export const FACE_ATTRIBUTES: Readonly<Record<keyof FaceAttributes, OptionSchema>> = {
  foreground: COLOR,
  background: COLOR,
  bold: FLAG,
  faint: FLAG,
  italic: FLAG,
  underline: { enum: [true, false, 'line', 'curly', 'double', 'dotted', 'dashed'] },
  underlineColor: COLOR,
  strikeThrough: FLAG,
  inverse: FLAG,
  extend: FLAG,
  inherit: { type: ['string', 'array'], items: { type: 'string' } },
};

/** The names that a theme's files may use: those of all its files, since a later one serves an earlier one. */
interface Scope {
  readonly palette: ReadonlyMap<string, string>;
  /** The faces that can be inherited from. */
  readonly faces: readonly string[];
  /** The faces that something shows or inherits from. An entry for any other is a mistake. */
  readonly used: readonly string[];
}

/** The scope of a theme made of `files`, which have not been checked yet. */
export function scopeOf(files: readonly object[], declared: Faces): Scope {
  const section = (key: string): [string, unknown][] =>
    files.flatMap((file) => {
      const value = (file as Record<string, unknown>)[key];
      return isObject(value) ? Object.entries(value) : [];
    });
  const names = declared.all().map(({ name }) => name);
  const entries = section('faces');
  const palette = new Map<string, string>();
  const colors = section('palette').filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string',
  );
  for (const [name, color] of colors)
    if (parseColor(color) !== undefined || !palette.has(name) || colors.some(([other]) => other === color))
      palette.set(name, color);
  return {
    palette,
    faces: [...names, ...entries.map(([name]) => name)],
    used: [
      ...names,
      ...entries.flatMap(([, entry]) => (isObject(entry) ? [entry.inherit].flat() : [])),
    ].filter((name) => typeof name === 'string'),
  };
}

function mistakeInColor(color: string, { palette }: Scope): string | undefined {
  const final = throughPalette(color, palette);
  if (parseColor(final) !== undefined) return undefined;
  if (palette.has(final)) {
    const cycle = [final];
    do cycle.push(palette.get(cycle.at(-1)!)!);
    while (cycle.at(-1) !== final);
    return `a cycle in the palette: ${cycle.join(' -> ')}`;
  }
  if (/^[\da-f]{6}$/i.test(final)) return `unknown colour \`${final}\`; did you mean \`#${final}\`?`;
  const message = unknownName('colour', final, [...palette.keys(), ...TERMINAL_COLOR_NAMES, 'default']);
  return message.endsWith('?') ? message : `${message}; write \`#rrggbb\` or a name from the palette`;
}

function mistakeInAttribute(key: keyof FaceAttributes, value: unknown, scope: Scope): string | undefined {
  const wanted = mismatch(FACE_ATTRIBUTES[key], value);
  if (wanted) return `\`${key}\` must be ${wanted}`;
  if (COLOR_ATTRIBUTES.some((each) => each === key)) return mistakeInColor(value as string, scope);
  const parents = key === 'inherit' ? [value as string].flat() : [];
  const unknown = parents.find((name) => !scope.faces.includes(name));
  return unknown === undefined ? undefined : unknownName('face', unknown, scope.faces);
}

function checkFace(document: JsonDocument, name: string, scope: Scope): FaceAttributes {
  if (!scope.used.includes(name))
    document.report(['faces', name], unknownName('face', name, scope.used), 'key');
  const sound = document.entries('faces', name).filter(([key, value]) => {
    const known = Object.hasOwn(FACE_ATTRIBUTES, key);
    const mistake = known
      ? mistakeInAttribute(key as keyof FaceAttributes, value, scope)
      : unknownName('attribute', key, Object.keys(FACE_ATTRIBUTES));
    if (mistake) document.report(['faces', name, key], mistake, known ? 'value' : 'key');
    return !mistake;
  });
  return Object.fromEntries(sound);
}

/** Reports the file's mistakes, and returns the rest. */
export function checkTheme(document: JsonDocument, scope: Scope): ThemeFile {
  document.allowOnly(['extends', 'description', 'blendsWith', 'palette', 'faces']);
  const { blendsWith } = document.root;
  const blends = blendsWith === 'dark' || blendsWith === 'light';
  if (!blends && blendsWith !== undefined)
    document.report(['blendsWith'], '`blendsWith` must be "dark" or "light"');
  const palette = document.entries('palette').filter((entry): entry is [string, string] => {
    const mistake =
      typeof entry[1] === 'string' ? mistakeInColor(entry[1], scope) : 'a colour must be a string';
    if (mistake) document.report(['palette', entry[0]], mistake);
    return !mistake;
  });
  const faces = document
    .entries('faces')
    .map(([name]): [string, FaceAttributes] => [name, checkFace(document, name, scope)])
    .filter(([, attributes]) => Object.keys(attributes).length > 0);
  return {
    ...(blends && { blendsWith }),
    palette: Object.fromEntries(palette),
    faces: Object.fromEntries(faces),
  };
}

/** Reports each cycle in `inherit` once, in the last file that has a part in it. */
export function reportCycles(theme: Theme, declared: Faces, documents: readonly JsonDocument[]): void {
  const done = new Set<string>();
  const visit = (name: string, trail: readonly string[]): void => {
    if (trail.includes(name)) {
      const cycle = [...trail.slice(trail.indexOf(name)), name];
      const inheritsIn = ({ root: { faces } }: JsonDocument): string | undefined =>
        cycle.find((each) => isObject(faces) && isObject(faces[each]) && 'inherit' in faces[each]);
      const document = documents.findLast(inheritsIn);
      document?.report(
        ['faces', inheritsIn(document)!, 'inherit'],
        `a cycle in \`inherit\`: ${cycle.join(' -> ')}`,
      );
    } else if (!done.has(name)) {
      const { inherit = [] } = theme.faces.get(name) ?? declared.find(name) ?? {};
      for (const parent of [inherit].flat()) visit(parent, [...trail, name]);
      done.add(name);
    }
  };
  for (const name of theme.faces.keys()) visit(name, []);
}
