/** The part of a major mode that a buffer needs: its name, its family and its option values. */
export interface Mode {
  /** Such as `typescript-mode`. It also names the mode's keymap. */
  readonly name: string;
  /** Shown in the mode line. */
  readonly label: string;
  /** Supplies the keys and option values that this mode leaves out. */
  readonly parent?: Mode;
  readonly options?: Readonly<Record<string, unknown>>;
}

/** The names of `mode` and its ancestors, nearest first. */
export function modeLineage(mode: Mode): string[] {
  return mode.parent ? [mode.name, ...modeLineage(mode.parent)] : [mode.name];
}
