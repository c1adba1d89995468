// How features are found when Quire runs from source, as in the tests. The build puts `bundled-features.ts` in this
// file's place.

/** What the `index.ts` in a folder of `src/` exports, such as `features/git`. */
export function loadFeature(folder: string): object {
  return require(`../${folder}`) as object;
}

/** What to install for a feature. */
export const declarationsOf = loadFeature;
