// Typing brackets and quotes in pairs.
import {
  activeRegion,
  type Buffer,
  characterOf,
  type CommandContext,
  commandFilter,
  keepRegion,
  stringQuotes,
} from '../../api';
import { APOSTROPHE } from '../../api/internal';
import { CLOSERS, OPENERS, symbolTest } from './expressions';
import { insertAfterPoint, isRectangular } from './rectangle';
import { switchable } from './switches';

/** How far each way brackets are counted, to tell whether one lacks its partner. */
const BALANCE_UNITS = 20_000;

export const [electricPairMode, toggleElectricPair] = switchable(
  'electric-pair-mode',
  'Type brackets and quotes in pairs, and put them around the active region.',
);

/** What closes `character`; empty if it opens nothing. */
function partnerOf(buffer: Buffer, character: string): string {
  if (character === '') return '';
  if (OPENERS.includes(character)) return CLOSERS[OPENERS.indexOf(character)];
  return character === '"' || buffer.get(stringQuotes).includes(character) ? character : '';
}

/** How many more of `one` than of `other` there are near point. */
function surplus(buffer: Buffer, one: string, other: string): number {
  const { point, start, end } = buffer;
  // Counting from an arbitrary place says nothing, so a large buffer is taken to be balanced.
  if (point - start > BALANCE_UNITS || end - point > BALANCE_UNITS) return 0;
  // Several cursors must all do the same, whatever the earlier ones have typed.
  if (buffer.minorModes.has('multiple-cursors-mode')) return 0;
  const text = buffer.slice(start, end);
  return text.split(one).length - text.split(other).length;
}

function wantsPartner(buffer: Buffer, character: string, partner: string): boolean {
  const { point } = buffer;
  const inSymbol = symbolTest(buffer);
  const [before, after] = [buffer.charBefore(point), buffer.charAfter(point)];
  if (before === '\\' || (after !== '' && inSymbol(after.codePointAt(0)!))) return false;
  if (character !== partner) return surplus(buffer, partner, character) <= 0;
  if (character.charCodeAt(0) === APOSTROPHE && before !== '' && inSymbol(before.codePointAt(0)!))
    return false;
  const from = Math.max(buffer.lineStart(point), point - BALANCE_UNITS);
  const line = buffer.slice(from, Math.min(buffer.lineEnd(point), point + BALANCE_UNITS));
  return line.replaceAll(`\\${character}`, '').split(character).length % 2 === 1;
}

/** Types a character that belongs to a pair, and says whether it was one. */
function typePaired(buffer: Buffer, character: string): boolean {
  const { point } = buffer;
  const partner = partnerOf(buffer, character);
  const region = activeRegion(buffer);
  if (region) {
    if (partner === '' || isRectangular(buffer)) return false;
    buffer.apply([
      { from: region.from, to: region.from, insert: character },
      { from: region.to, to: region.to, insert: partner },
    ]);
    const ends = [region.from + 1, region.to + 1];
    [buffer.point, buffer.mark] = point === region.from ? ends : ends.toReversed();
    keepRegion(buffer);
    return true;
  }
  const opener = OPENERS[CLOSERS.indexOf(character)] as string | undefined;
  const closes = opener ? surplus(buffer, opener, character) <= 0 : partner === character;
  if (closes && buffer.charAfter(point) === character && buffer.charBefore(point) !== '\\')
    buffer.point = point + 1;
  else if (partner !== '' && wantsPartner(buffer, character, partner))
    insertAfterPoint(buffer, point, partner);
  return buffer.point !== point;
}

/** Does what pairing adds to a command, and says whether that takes the command's place. */
function pair({ buffer, command, event }: CommandContext): boolean {
  if (command.role === 'type') {
    const character = characterOf(event?.key ?? '');
    return character !== null && !buffer.minorModes.has('overwrite-mode') && typePaired(buffer, character);
  }
  const { point } = buffer;
  const partner = partnerOf(buffer, buffer.charBefore(point));
  if (partner !== '' && partner === buffer.charAfter(point) && !activeRegion(buffer))
    buffer.delete(point, point + 1);
  return false;
}

export const pairingFilter = commandFilter({
  name: 'electric-pair',
  run(context, proceed) {
    const { buffer, window, prefix } = context;
    const { role } = context.command;
    const applies = (role === 'type' || role === 'delete-backward') && prefix === null;
    if (!(applies && buffer.get(electricPairMode) && !window.isMinibuffer && pair(context))) return proceed();
  },
});
