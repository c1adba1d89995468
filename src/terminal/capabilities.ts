import type { Key } from '../keys/key';

export type ColorDepth = 'none' | 16 | 256 | 'true';

/** What a terminal can do. */
export interface Capabilities {
  readonly colors: ColorDepth;
  /** Whether it shows UTF-8. */
  readonly unicode: boolean;
  /** Whether it knows, or safely ignores, xterm's modes: mouse, bracketed paste, titles and key protocols. */
  readonly xterm: boolean;
  readonly styledUnderlines: boolean;
  /** Whether it would show italics as something else. */
  readonly noItalics?: boolean;
  /** Whether its description says that Backspace sends `^H`. */
  readonly backspaceIsControlH?: boolean;
  /** Whether it knows pointer shapes by X11's names, and not by CSS's. */
  readonly x11Pointers?: boolean;
  readonly scrollRegion: boolean;
  /** Whether it can insert and delete characters in a row. */
  readonly shiftCells: boolean;
  /** Whether it can place the cursor at all. */
  readonly addressable: boolean;
  readonly enterScreen: string;
  readonly leaveScreen: string;
  /** Its own escape sequences for keys. */
  readonly keys: ReadonlyMap<string, Key>;
}

export type Environment = Readonly<Record<string, string | undefined>>;

/** Terminals whose behaviour is known, so that starting in them reads no terminfo. */
const XTERM_FAMILY =
  /^(xterm|tmux|screen|alacritty|foot|wezterm|kitty|ghostty|contour|vte|gnome|konsole|iterm|rio)/i;
const MODERN = /kitty|ghostty|wezterm|foot|alacritty|contour|iterm|rio/i;

const XTERM: Capabilities = {
  colors: 16,
  unicode: true,
  xterm: true,
  styledUnderlines: false,
  scrollRegion: true,
  shiftCells: true,
  addressable: true,
  enterScreen: '\x1b[?1049h',
  leaveScreen: '\x1b[?1049l',
  keys: new Map(),
};

/** GNU screen passes on the variables of the terminal around it, but not its abilities. Its alternate screen is off by default. */
const GNU_SCREEN: Partial<Capabilities> = {
  styledUnderlines: false,
  noItalics: true,
  leaveScreen: '\x1b[H\x1b[J\x1b[?1049l',
};

/** What the terminal that `env` describes can do. */
export function detectCapabilities(env: Environment): Capabilities {
  const term = env.TERM ?? '';
  const known = term === '' || XTERM_FAMILY.test(term);
  const described = known ? {} : (require('./terminfo') as typeof import('./terminfo')).readTerminfo(term);
  const modern = MODERN.test(`${term} ${env.TERM_PROGRAM ?? ''}`) || Number(env.VTE_VERSION) >= 5200;
  const direct =
    /^(truecolor|24bit)$/i.test(env.COLORTERM ?? '') || term.endsWith('-direct') || MODERN.test(term);
  const colors = described.colors ?? (term.includes('256') ? 256 : 16);
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || '';
  const inScreen = env.STY ? !term.startsWith('tmux') : term.startsWith('screen') && !env.TMUX;
  return {
    ...XTERM,
    ...described,
    colors: env.NO_COLOR ? 'none' : direct && !inScreen ? 'true' : colors,
    unicode: /utf-?8/i.test(locale) || locale === '',
    x11Pointers: env.XTERM_VERSION !== undefined || env.TERM_PROGRAM === 'iTerm.app',
    styledUnderlines: modern || term.startsWith('tmux'),
    ...(inScreen && GNU_SCREEN),
  };
}
