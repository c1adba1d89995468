export { Quit, UserError } from '../base/errors';
export type { Range } from '../base/ranges';
export type { Disposer } from '../base/registry';
export { Slicer } from '../base/scheduler';
export type { Buffer } from '../buffer/buffer';
export type { Change, ChangeEvent, Edit } from '../buffer/change';
export type { Marker } from '../buffer/marker';
export { type Option, option } from '../buffer/options';
export type { Overlay } from '../buffer/overlay';
export { concat, plainText, propertize, type RichText, styled, type StyledText } from '../buffer/styled-text';
export { keyHint } from '../editor/input/active-keymaps';
export {
  type Command,
  command,
  type CommandContext,
  type CommandRole,
  type PrefixArgument,
} from '../editor/command';
export type { Candidate, CandidateSet, CompletionSource } from '../editor/prompts/completion';
export { type Decorator, decorator } from '../editor/render/draw-window';
export type { Editor } from '../editor/editor';
export { type Installable, setup } from '../editor/extension';
export { afterHook, type HookArguments, type HookFunction, type HookName, onHook } from '../editor/hooks';
export type { PromptOptions } from '../editor/prompts/minibuffer';
export { type ModeLineSegment, modeLineSegment } from '../editor/render/mode-line';
export { type MajorMode, majorMode, type MinorMode, minorMode } from '../editor/modes';
export { progMode, specialMode, textMode } from '../editor/standard-modes';
export type { Window } from '../editor/windows/window';
export {
  type Face,
  face,
  type FaceAttributes,
  type FaceRef,
  type FaceSpan,
  type UnderlineStyle,
} from '../faces/face';
export type { Color } from '../faces/color';
export { Keymap } from '../keys/keymap';
export { Text } from '../text/text';
export { describeError, errorCode } from '../base/errors';
export { makeFolder } from '../base/make-folder';
export { clamp, firstIndex } from '../base/ranges';
export { nextTurn } from '../base/scheduler';
export { unknownName } from '../base/suggest';
export { mapPosition } from '../buffer/change';
export { modeLineage } from '../buffer/mode';
export { spansOf } from '../buffer/styled-text';
export {
  caseSymbolsAsWords,
  commentEnd,
  commentStart,
  fillColumn,
  indentTabsMode,
  paragraphSeparate,
  paragraphStart,
  sentenceEndDoubleSpace,
  standardIndent,
  stringQuotes,
  symbolCharacters,
  tabWidth,
  wordCharacters,
} from '../buffer/text-options';
export { commandFilter } from '../editor/command';
export { isBug } from '../editor/editor';
export { activeKeymaps, keymapsAt, keysFor } from '../editor/input/active-keymaps';
export { characterOf, isMouseKey, literalOf, parseKeys, splitKey, withModifiers } from '../keys/key';
