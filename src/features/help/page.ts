// The pieces that pages of help are written with.
import {
  type Buffer,
  Buttons,
  concat,
  type Editor,
  type Keymap,
  keymapsAt,
  plainText,
  type RichText,
  spellKeys,
  splitKey,
  stringWidth,
  styled,
} from '../../api';
import { keyIndex, summaryOf } from '../../api/internal';

/** A wider cell pushes its own row's next column to the right, and no other row's. */
const MAX_COLUMN_WIDTH = 30;

/** Orders key sequences: plain characters, then keys with modifiers, then named keys. */
export function byKeys(a: string, b: string): number {
  const sortable = (sequence: string): string =>
    sequence
      .split(' ')
      .map((key) => {
        const { base } = splitKey(key);
        return `${base.length > 1 ? 1 : 0}${key.length - base.length}${key.toLowerCase()}`;
      })
      .join(' ');
  const [first, second] = [sortable(a), sortable(b)];
  return first === second ? (a < b ? 1 : -1) : first < second ? -1 : 1;
}

export function joined(parts: readonly RichText[], separator: string): RichText {
  return concat(...parts.flatMap((part, index) => (index > 0 ? [separator, part] : [part])));
}

/** The parts that are not empty, with a blank line between them. */
export function paragraphs(...parts: RichText[]): RichText {
  return joined(
    parts.filter((part) => plainText(part) !== ''),
    '\n\n',
  );
}

export function keyText(sequence: string): RichText {
  return styled(sequence, 'help-key-binding');
}

/** A heading over its text; nothing if there is no text. */
export function section(title: RichText, body: RichText): RichText {
  return plainText(body) === '' ? '' : concat(styled(title, 'help-heading'), '\n', body);
}

/** Indented rows whose cells line up. */
export function table(rows: readonly (readonly RichText[])[]): RichText {
  const widthOf = (cell: RichText): number => stringWidth(plainText(cell));
  const widths = rows[0]?.map((_, column) =>
    Math.min(MAX_COLUMN_WIDTH, Math.max(...rows.map((row) => widthOf(row[column])))),
  );
  const padded = (cell: RichText, column: number): RichText =>
    concat(
      '  ',
      cell,
      column < widths.length - 1 ? ' '.repeat(Math.max(0, widths[column] - widthOf(cell))) : '',
    );
  return joined(
    rows.map((row) => concat(...row.map(padded))),
    '\n',
  );
}

/** What pages are written from: the buffer that the user asked in, and its keys at that time. */
export class Subject {
  readonly keymaps: readonly Keymap[];
  private readonly index: Map<string, string[]>;

  constructor(
    readonly editor: Editor,
    readonly buffer: Buffer,
    /** Shows the page of a name. */
    readonly follow: (name: string) => void,
  ) {
    this.keymaps = keymapsAt(editor, buffer, buffer.point);
    this.index = keyIndex(this.keymaps);
  }

  /** The keys that run a command, the most usable first. */
  keysOf(command: string): readonly string[] {
    return this.index.get(command) ?? [];
  }

  /** A key sequence as this user's hints write it. */
  key(sequence: string): RichText {
    return keyText(spellKeys(this.editor, sequence));
  }

  /** The documentation of whatever has a name. */
  docOf(name: string): string | undefined {
    const { commands, options, modes, faces } = this.editor;
    return [commands, options, modes.major, modes.minor, faces]
      .map((registry) => registry.find(name))
      .find(Boolean)?.doc;
  }

  /** A name as a button that leads to its page, if it has one. */
  link(name: string): RichText {
    const doc = this.docOf(name);
    return doc === undefined ? name : this.button(name, summaryOf(doc), () => this.follow(name));
  }

  button(label: string, help: string, action: () => void | Promise<void>): RichText {
    return this.editor.part(Buttons).text(label, { action, 'help-echo': help });
  }

  /** Documentation, in which names between backquotes become buttons. */
  prose(doc: string): RichText {
    return concat(
      ...doc
        .split(/`([^`]+)`/)
        .map((part, index) => (index % 2 === 0 ? part : this.docOf(part) ? this.link(part) : keyText(part))),
    );
  }
}
