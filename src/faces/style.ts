import type { Color } from './color';
import type { UnderlineStyle } from './face';

/** The final look of a cell. One editor's equal styles are the same object. */
export interface Style {
  /** Null is the terminal's own colour. */
  readonly foreground: Color | null;
  readonly background: Color | null;
  readonly bold: boolean;
  readonly faint: boolean;
  readonly italic: boolean;
  readonly underline: UnderlineStyle | false;
  readonly underlineColor: Color | null;
  readonly strikeThrough: boolean;
  readonly inverse: boolean;
  /** True if the colours are those of an image, which are matched as closely as can be and never stood in for. */
  readonly pixels?: boolean;
}

/** The terminal's own look. */
export const PLAIN_STYLE: Style = {
  foreground: null,
  background: null,
  bold: false,
  faint: false,
  italic: false,
  underline: false,
  underlineColor: null,
  strikeThrough: false,
  inverse: false,
};
