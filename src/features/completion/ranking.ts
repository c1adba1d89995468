// Which completions fit what has been typed, in what order, and how each is shown.
import {
  type CompletionItem,
  concat,
  fuzzyMatch,
  type PopupItem,
  propertize,
  type RichText,
  styled,
} from '../../api';

const MAX_LABEL_UNITS = 40;
const MAX_NOTE_UNITS = 20;

const KIND_FACES: Readonly<Record<string, string | undefined>> = {
  method: 'font-lock-function-name-face',
  function: 'font-lock-function-name-face',
  constructor: 'font-lock-function-name-face',
  field: 'font-lock-property-name-face',
  property: 'font-lock-property-name-face',
  variable: 'font-lock-variable-name-face',
  constant: 'font-lock-constant-face',
  member: 'font-lock-constant-face',
  class: 'font-lock-type-face',
  interface: 'font-lock-type-face',
  struct: 'font-lock-type-face',
  enum: 'font-lock-type-face',
  type: 'font-lock-type-face',
  keyword: 'font-lock-keyword-face',
  file: 'font-lock-string-face',
  folder: 'font-lock-string-face',
};

/** An item, with what has been typed since its own start. */
export interface Fit {
  readonly item: CompletionItem;
  readonly typed: string;
}

/** 0 for a prefix, 1 for one in another case, 2 for a part or scattered letters that start alike; null for no match. */
function closenessOf(name: string, typed: string): number | null {
  if (name.startsWith(typed)) return 0;
  const [lower, sought] = [name.toLowerCase(), typed.toLowerCase()];
  if (lower.startsWith(sought)) return 1;
  return lower.includes(sought) || (lower[0] === sought[0] && fuzzyMatch(sought, name)) ? 2 : null;
}

/** The items that fit, the closest first, and among equals in the order that their completers want. */
export function ranked(items: readonly CompletionItem[], typedFor: (item: CompletionItem) => string): Fit[] {
  const fits = [];
  for (const item of items) {
    const typed = typedFor(item);
    const name = item.filterText ?? item.label;
    // An item may replace the sign before the name, such as a dot, and have no such sign in its own text.
    const closeness =
      closenessOf(name, typed) ??
      (/^[^\w\s]/.test(typed) ? closenessOf(name, typed.replace(/^[^\w\s]+/, '')) : null);
    if (closeness !== null)
      fits.push({
        item,
        typed,
        key: `${closeness}${name === typed ? 0 : 1}${item.sortText ?? item.label}\0${item.label}`,
      });
  }
  return fits.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
}

function shortened(text: string, units: number): string {
  const [line] = text.trim().split('\n', 1);
  return line.length > units ? `${Array.from(line.slice(0, units)).slice(0, -1).join('')}…` : line;
}

function labelOf({ item, typed }: Fit): RichText {
  const text = shortened(item.label, MAX_LABEL_UNITS);
  const offsets = fuzzyMatch(typed.replace(/^\W+/, ''), text)?.offsets ?? [];
  const spans = offsets.map((from) => ({
    from,
    to: from + 1,
    properties: { face: 'completions-common-part' },
  }));
  return item.deprecated ? propertize(text, { face: 'completions-deprecated' }) : { text, spans };
}

/** A row of the pop-up. Its parts are made only if it comes near the screen. */
export function rowOf(fit: Fit): PopupItem {
  return {
    get label() {
      return labelOf(fit);
    },
    get note() {
      const { note, kind = '' } = fit.item;
      const face = Object.hasOwn(KIND_FACES, kind) ? KIND_FACES[kind] : undefined;
      return concat(note ? `${shortened(note, MAX_NOTE_UNITS)} ` : '', face ? styled(kind, face) : kind);
    },
  };
}
