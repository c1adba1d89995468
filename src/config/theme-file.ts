import type { FaceAttributes } from '../faces/face';
import type { Faces, Theme } from '../faces/faces';

export type Appearance = 'dark' | 'light';

/** What a theme file holds, once it is known to be sound. */
export interface ThemeFile {
  readonly description?: string;
  /** On a terminal with such a background, the `default` face keeps the terminal's own colours. */
  readonly blendsWith?: Appearance;
  readonly palette?: Readonly<Record<string, string>>;
  readonly faces?: Readonly<Record<string, FaceAttributes>>;
}

export const COLOR_ATTRIBUTES = ['foreground', 'background', 'underlineColor'] as const;

/** Follows a colour's name through the palette. A name met twice is left for the terminal's colour of that name. */
export function throughPalette(color: string, palette: ReadonlyMap<string, string>): string {
  for (const seen = new Set<string>(); palette.has(color) && !seen.has(color); color = palette.get(color)!)
    seen.add(color);
  return color;
}

/** A face's declared look is meant for no theme at all, so little of it should be left under a theme's colours. */
function startingPoint(entry: FaceAttributes, declared: FaceAttributes = {}): FaceAttributes {
  if ((entry.foreground ?? entry.background) === undefined) return declared;
  const { inherit, extend } = declared;
  return { ...(inherit && { inherit }), ...(extend && { extend }) };
}

/** The theme that `files` make, each over those before it. The last palette entry of a name serves every file. */
export function buildTheme(
  name: string,
  files: readonly ThemeFile[],
  declared: Faces,
  terminal: Appearance,
): Theme {
  const palette = new Map<string, string>();
  const faces = new Map<string, FaceAttributes>();
  let blends = false;
  for (const file of files) {
    for (const color in file.palette) palette.set(color, file.palette[color]);
    for (const face in file.faces) {
      const entry = file.faces[face];
      const below = entry.inherit ? {} : (faces.get(face) ?? startingPoint(entry, declared.find(face)));
      faces.set(face, { ...below, ...entry });
    }
    const recolors = [file.faces?.default, file.palette].some((each) => each?.foreground ?? each?.background);
    if (file.blendsWith || recolors) blends = file.blendsWith === terminal;
  }
  for (const [face, attributes] of faces) {
    for (const key of COLOR_ATTRIBUTES) {
      const color = attributes[key];
      if (color !== undefined) Object.assign(attributes, { [key]: throughPalette(color, palette) });
    }
    if (blends && face === 'default')
      Object.assign(attributes, { foreground: 'default', background: 'default' });
  }
  return { name, faces };
}
