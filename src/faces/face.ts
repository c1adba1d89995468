import type { Range } from '../base/ranges';

/** The shape of an underline. */
export type UnderlineStyle = 'line' | 'curly' | 'double' | 'dotted' | 'dashed';

/** How text looks. What is left out shows through from the faces below. */
export interface FaceAttributes {
  /** `#rrggbb`, a colour's name, or `default` for the terminal's own. */
  readonly foreground?: string;
  readonly background?: string;
  readonly bold?: boolean;
  readonly faint?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean | UnderlineStyle;
  readonly underlineColor?: string;
  readonly strikeThrough?: boolean;
  readonly inverse?: boolean;
  /** On a line feed, whether the face fills the rest of the row. */
  readonly extend?: boolean;
  /** Faces that supply what this one leaves out; the first has the last word. */
  readonly inherit?: string | readonly string[];
}

/** A named face, and how it looks until a theme says otherwise. */
export interface Face extends FaceAttributes {
  readonly name: string;
  readonly doc: string;
}

/** A face's name, attributes written in place, or a list of these in which earlier ones win. */
export type FaceRef = string | FaceAttributes | readonly FaceRef[];

/** A face on a range of text. */
export interface FaceSpan extends Range {
  readonly face: FaceRef;
}

/** Declares a face. */
export function face(
  name: string,
  doc: string,
  attributes: FaceAttributes = {},
): Face & { readonly kind: 'face' } {
  return { kind: 'face', name, doc, ...attributes };
}
