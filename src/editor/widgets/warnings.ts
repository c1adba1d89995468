import { UserError } from '../../base/errors';
import { option } from '../../buffer/options';
import { concat, type RichText, styled } from '../../buffer/styled-text';
import { appendToLog } from './echo-area';
import type { Editor } from '../editor';
import { specialMode } from '../standard-modes';

const WARNINGS_BUFFER = '*Warnings*';
const MAX_WARNING_LINES = 5000;

/** How much a warning matters. */
export type WarningLevel = 'debug' | 'warning' | 'error' | 'emergency';

/** What a warning is about, from the general to the particular: `['lsp', 'start']`, or `'lsp/start'`. */
export type WarningType = string | readonly string[];

const LEVELS: readonly WarningLevel[] = ['debug', 'warning', 'error', 'emergency'];

const TYPE_LIST = { type: 'array', items: { type: ['string', 'array'], items: { type: 'string' } } } as const;

export const warningMinimumLevel = option<WarningLevel>({
  name: 'warning-minimum-level',
  doc: 'The lowest level of warning that brings up the *Warnings* buffer.',
  enum: LEVELS,
  default: 'warning',
});

export const warningMinimumLogLevel = option<WarningLevel>({
  name: 'warning-minimum-log-level',
  doc: 'The lowest level of warning that is logged at all.',
  enum: LEVELS,
  default: 'warning',
});

export const warningSuppressTypes = option<readonly WarningType[]>({
  name: 'warning-suppress-types',
  doc: 'Types of warning that are logged without being shown. "lsp" also covers "lsp/start".',
  ...TYPE_LIST,
  default: [],
});

export const warningSuppressLogTypes = option<readonly WarningType[]>({
  name: 'warning-suppress-log-types',
  doc: 'Types of warning that are neither logged nor shown. "lsp" also covers "lsp/start".',
  ...TYPE_LIST,
  default: [],
});

function pathOf(type: WarningType): string {
  return typeof type === 'string' ? type : type.join('/');
}

/** Logs a warning in `*Warnings*` and shows that buffer beside the user's, unless the options suppress it. */
export function displayWarning(
  editor: Editor,
  type: WarningType,
  message: RichText,
  level: WarningLevel = 'warning',
): void {
  const { options, buffers, windows } = editor;
  if (!LEVELS.includes(level)) throw new UserError(`A warning's level must be one of ${LEVELS.join(', ')}`);
  const path = pathOf(type);
  const passes = (least: WarningLevel, suppressed: readonly WarningType[]): boolean =>
    LEVELS.indexOf(level) >= LEVELS.indexOf(least) &&
    !suppressed.some((prefix) => `${path}/`.startsWith(`${pathOf(prefix)}/`));
  if (editor.closed || !passes(options.get(warningMinimumLogLevel), options.get(warningSuppressLogTypes)))
    return;
  const buffer = buffers.obtain(WARNINGS_BUFFER, { mode: specialMode });
  const face = level === 'debug' ? 'shadow' : level === 'warning' ? 'warning' : 'error';
  const title = styled(`${level[0].toUpperCase()}${level.slice(1)} (${path}):`, face);
  appendToLog(editor, buffer, concat(title, ' ', message, '\n'), MAX_WARNING_LINES);
  if (!passes(options.get(warningMinimumLevel), options.get(warningSuppressTypes))) return;
  const window = windows.display(buffer, { fit: true });
  if (window !== editor.window) window.point = buffer.end;
}
