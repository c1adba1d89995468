// What built-in features use that is not promised to extensions. The package does not export this file.
export { CaseConverter, type Casing } from '../base/casing';
export { shippedPath } from '../base/package-root';
export { runInSlices } from '../base/steps';
export { escapeFor } from '../base/widths';
export { APOSTROPHE, isWordCode, scriptOf } from '../base/words';
export { type UndoGroup } from '../buffer/undo';
export { Configuration } from '../config/configuration';
export { FileChain, namesOf } from '../config/file-chain';
export { AUTO } from '../config/options';
export { formatProblem } from '../config/problems';
export { type FileKind, readShipped } from '../config/shipped-files';
export { UserFiles } from '../config/user-files';
export {
  bufferDisplayTable,
  displayLineNumbers,
  headerLineFormat,
  indicateEmptyLines,
  leftMarginWidth,
  rightMarginWidth,
  selectiveDisplay,
  truncateLines,
  verticalScrollBar,
  wordWrap,
} from '../display/display-options';
export { isRichText } from '../display/display-spec';
export { blankRun } from '../display/grid';
export { shownRanges } from '../display/paint';
export { scrollToThumb, thumbOf } from '../display/scroll-bar';
export { SCRATCH_BUFFER } from '../editor/buffer-list';
export { FileWatch } from '../editor/documents/changes-on-disk';
export { discardJournals, flushJournals, hasUnsavedWork } from '../editor/documents/journalling';
export { Memory } from '../editor/documents/remembered-places';
export { applyWithFormat, fileOf, readAgain, revertToFile } from '../editor/documents/reverting';
export { keepPoint } from '../editor/documents/visit';
export { seekPartner } from '../editor/editing/brackets';
export { fillerOf } from '../editor/editing/fillers';
export { previewOfKill, replacementBy } from '../editor/editing/kill-ring';
export { popMark, followShift, MarkRing, MAX_MARKS, Selection } from '../editor/editing/mark';
export {
  caseFoldSearch,
  caseReplace,
  isearchLaxWhitespace,
  isearchLazyCount,
  isearchLazyHighlight,
  isearchWrapPause,
} from '../editor/editing/search-options';
export {
  edgeError,
  overCharacters,
  overWords,
  repeatedly,
  scanCharacters,
  scanWords,
} from '../editor/editing/text-units';
export { onceLoaded } from '../editor/extension';
export { isPlainSequence, keyIndex, reachableBindings, summaryOf } from '../editor/input/key-index';
export { helpText } from '../editor/input/pointer';
export { languageTable } from '../editor/languages/table-modes';
export { catchUp } from '../editor/languages/drawing';
export { JobStatus } from '../editor/processes/job-status';
export { MAX_OUTPUT_UNITS, withMergedOutput } from '../editor/processes/job';
export { feedProcess } from '../editor/processes/processes';
export { listedBuffers } from '../editor/prompts/buffer-name';
export { DEFAULT_HISTORY } from '../editor/prompts/minibuffer';
export { Prompt } from '../editor/prompts/prompt';
export { requireLiteral } from '../editor/prompts/small-questions';
export { decorate, decoratorOfRegion } from '../editor/render/draw-window';
export { stateOf } from '../editor/documents/state';
export { rememberedPath } from '../editor/documents/remembered-places';
export type { Tile } from '../editor/windows/tiling';
export { isSameLayout, type Layout } from '../editor/windows/layouts';
export { DesktopFolder } from '../editor/windows/opening';
export { checksum } from '../files/state/hashes';
export { highlighterOf } from '../editor/render/keywords';
export { everydayWords, inEverydayWords, titleOf } from '../editor/prompts/wording';
export { LocationLists } from '../editor/widgets/locations';
export { type Side, sizeOf } from '../editor/windows/tiling';
export { TERMINAL_COLOR_NAMES } from '../faces/color';
export { Faces } from '../faces/faces';
export { findCodec, UNICODE_CODECS } from '../files/codec';
export { describeFormat, type FileFormat, type LineEnd, PLAIN_FORMAT, sameFormat } from '../files/format';
export { readFile } from '../files/load';
export { currentStamp } from '../files/stamp';
export { VisitedFile } from '../files/visited';
export { GLOBAL_KEYMAP } from '../keys/keymaps';
export { rangeOf } from '../syntax/embedding';
export { FeatureChoice } from '../syntax/highlight/features';
export { lineage } from '../syntax/indent/ancestry';
export { COMMON_BRACKETS } from '../syntax/indent/brackets';
export { restOfLine, textAbove } from '../syntax/indent/columns';
export { closersOf, plainEndings, statementEndings } from '../syntax/indent/endings';
export { adoptIndentHabit } from '../syntax/indent/habit';
export { typeTest } from '../syntax/indent/presets';
export { withoutHoles } from '../syntax/ranges';
export { type Definition, type OutlineEntry } from '../syntax/structure/definitions';
export { describeNodeAt, listTree, type TreeLine } from '../syntax/structure/describe';
export { foldAt } from '../syntax/structure/folds';
export { indentedBlockAt, startsIndentedBlock } from '../syntax/structure/indented-blocks';
export { capturedIn, isComment, nodesAround, parsersIn } from '../syntax/structure/nodes';
export { commentsOf, type IndentPatterns, type LanguageFacts, wordsOf } from '../syntax/table/entry';
export { encodeUtf8 } from '../text/utf8';

/** Parts of the core that are loaded when first needed. */
export const loadLate = {
  definitions: (): Promise<typeof import('../syntax/structure/definitions')> =>
    import('../syntax/structure/definitions'),
  selection: (): Promise<typeof import('../syntax/structure/selection')> =>
    import('../syntax/structure/selection'),
  showDifference: (): Promise<typeof import('../editor/documents/show-difference')> =>
    import('../editor/documents/show-difference'),
  saving: (): Promise<typeof import('../editor/documents/saving')> => import('../editor/documents/saving'),
  recovery: (): Promise<typeof import('../editor/documents/recovery')> =>
    import('../editor/documents/recovery'),
  codePages: (): Promise<typeof import('../files/code-pages')> => import('../files/code-pages'),
};
