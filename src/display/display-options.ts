import { option } from '../buffer/options';
import type { RichText } from '../buffer/styled-text';
import { isRichText } from './display-spec';
import { POINTER_SHAPES, type PointerShape } from './grid';

/** A value of the `invisible` property that hides text, alone or with an ellipsis. */
export type InvisibilityEntry = true | string | { readonly name: string; readonly ellipsis: boolean };

/** Which values of the `invisible` property hide text. `true` means any. */
export type InvisibilitySpec = true | readonly InvisibilityEntry[];

/**
 * What characters are shown as. Longer keys are slots: `ellipsis`, `truncation`, `wrap`, `control`, `escape`
 * and `vertical-border`.
 */
export type DisplayTable = Readonly<Record<string, RichText>>;

/** The fringe in which something is shown, or null for neither. */
export type FringeChoice = 'left' | 'right' | null;

/** Where the angles at the ends of the buffer, and the arrows that say there is more, are shown. */
export type BoundaryIndicators =
  FringeChoice | boolean | { readonly [Part in 'top' | 'bottom' | 'up' | 'down']?: FringeChoice };

/** The text of a header line, or a function that gets the window and makes it for each frame. */
export type HeaderLine = RichText | ((window: never) => RichText);

const FRINGE_CHOICE = { enum: ['left', 'right', null] };
const MAX_SIDE_WIDTH = 200;

function flag(name: string, doc: string, value: boolean): ReturnType<typeof option<boolean>> {
  return option({ name, doc, type: 'boolean', default: value });
}

function cells(
  name: string,
  doc: string,
  value: number,
  maximum = MAX_SIDE_WIDTH,
): ReturnType<typeof option<number>> {
  return option({ name, doc, type: 'integer', minimum: 0, maximum, default: value });
}

export const displayLineNumbers = flag(
  'display-line-numbers',
  'Whether each line shows its number. Programming modes turn this on.',
  false,
);

export const relativeLineNumbers = flag(
  'relative-line-numbers',
  "Whether the numbers beside other lines than point's say how far away they are.",
  false,
);

export const scrollConservatively = cells(
  'scroll-conservatively',
  'How many rows a window scrolls to follow point. If point is further away, it is centred.',
  5,
  100,
);

export const truncateLines = flag(
  'truncate-lines',
  "Whether long lines are cut at the window's edge, and not wrapped.",
  false,
);

export const wordWrap = flag(
  'word-wrap',
  'Whether long lines wrap after a space, and not in the middle of a word.',
  false,
);

export const wrapIndent = flag(
  'wrap-indent',
  "Whether the rows that a long line wraps into are indented like its first, by at most half the window's width.",
  false,
);

export const autoHscrollMode = flag(
  'auto-hscroll-mode',
  'Whether truncated lines scroll sideways to keep point in sight.',
  true,
);

export const hscrollMargin = cells(
  'hscroll-margin',
  "How near point may come to the window's edge before truncated lines scroll sideways.",
  5,
);

export const hscrollStep = cells(
  'hscroll-step',
  'How many columns truncated lines scroll by to follow point. With 0, point is centred.',
  0,
);

export const ctlArrow = flag(
  'ctl-arrow',
  'Whether control characters are shown as `^A`, and not in octal as `\\001`.',
  true,
);

export const bufferDisplayTable = option<DisplayTable | null>({
  name: 'buffer-display-table',
  doc: 'What to show in place of particular characters, such as `{ "\\t": "»\\t" }`.',
  type: ['object', 'null'],
  additionalProperties: { type: ['string', 'object'] },
  default: null,
});

export const bufferInvisibilitySpec = option<InvisibilitySpec>({
  name: 'buffer-invisibility-spec',
  doc: 'Which values of the `invisible` property hide text: true for any, or a list of names and of `{ name, ellipsis }`.',
  type: ['boolean', 'array'],
  items: { type: ['boolean', 'string', 'object'] },
  default: true,
});

export const selectiveDisplay = cells(
  'selective-display',
  'Lines indented by this many columns or more are hidden. With 0, none are.',
  0,
  10_000,
);

export const selectiveDisplayEllipses = flag(
  'selective-display-ellipses',
  'Whether an ellipsis marks the lines that `selective-display` hides.',
  true,
);

export const lineSpacing = option({
  name: 'line-spacing',
  doc: 'Blank rows under each row of text. A fraction is rounded down.',
  type: 'number',
  minimum: 0,
  maximum: 100,
  default: 0,
});

export const headerLineFormat = option<HeaderLine | null>({
  name: 'header-line-format',
  doc: 'Text for a line at the top of the window, or null for no such line. Code may give a function that returns it.',
  advise: (value: unknown) =>
    Boolean(value) && !isRichText(value) && typeof value !== 'function' && 'text, a function or null',
  default: null,
});

export const leftMarginWidth = cells('left-margin-width', 'Columns in the left margin.', 0);
export const rightMarginWidth = cells('right-margin-width', 'Columns in the right margin.', 0);
export const leftFringeWidth = cells('left-fringe-width', 'Columns in the left fringe.', 1, 8);
export const rightFringeWidth = cells('right-fringe-width', 'Columns in the right fringe.', 1, 8);

export const fringesOutsideMargins = flag(
  'fringes-outside-margins',
  'Whether the fringes are outside the margins, and not next to the text.',
  false,
);

export const overflowNewlineIntoFringe = flag(
  'overflow-newline-into-fringe',
  'Whether a line exactly as wide as the window takes one row, with the cursor at its end in the fringe.',
  true,
);

export const indicateEmptyLines = flag(
  'indicate-empty-lines',
  'Whether the left fringe marks the rows after the end of the buffer.',
  false,
);

export const indicateBufferBoundaries = option<BoundaryIndicators>({
  name: 'indicate-buffer-boundaries',
  doc: 'Which fringe shows angles at the ends of the buffer, and arrows where there is more: "left", "right" or null. Any other string, or true, shows the angles alone, on the left. An object chooses for each of `top`, `bottom`, `up` and `down`.',
  type: ['string', 'boolean', 'object', 'null'],
  additionalProperties: FRINGE_CHOICE,
  advise: (value: unknown) =>
    typeof value === 'object' &&
    Object.keys(value ?? {}).some((key) => !/^(top|bottom|up|down)$/.test(key)) &&
    'an object with the keys top, bottom, up and down',
  default: null,
});

export const overlayArrowString = option({
  name: 'overlay-arrow-string',
  doc: 'What an overlay arrow shows over the start of its line in a window with no left fringe.',
  type: 'string',
  default: '=>',
});

export const verticalScrollBar = option<FringeChoice>({
  name: 'vertical-scroll-bar',
  doc: 'The side of the window that has a scroll bar, or null for none.',
  ...FRINGE_CHOICE,
  default: null,
});

export const scrollBarWidth = option({
  name: 'scroll-bar-width',
  doc: 'Columns in a scroll bar.',
  type: 'integer',
  minimum: 1,
  maximum: 8,
  default: 1,
});

export const voidTextAreaPointer = option<PointerShape>({
  name: 'void-text-area-pointer',
  doc: "The mouse pointer's shape past the end of a line or of the buffer.",
  enum: POINTER_SHAPES,
  default: 'arrow',
});
