import { Clipboard, type Editor, KillRing, Text, textOfKill, UserError, type VimRegion } from '../../api';
import { useClipboard } from './options';

/** What a register holds. Whole lines each end with a line feed; the rows of a block have one between them. */
export interface Content {
  /** Very long text shares its buffer's tree. */
  readonly text: string | Text;
  readonly kind: VimRegion['kind'];
  /** A block's columns. */
  readonly width?: number;
}

export const REGISTER_NAME = /^[a-zA-Z0-9"_+*.:/%#-]$/;

/** Two texts, one after the other. */
export function joined(head: string | Text, tail: string | Text): string | Text {
  if (typeof head === 'string' && typeof tail === 'string') return head + tail;
  return (typeof head === 'string' ? Text.of(head) : head).replace(head.length, head.length, tail);
}

function appended(old: Content, added: Content): Content {
  const kind = added.kind === 'lines' ? 'lines' : old.kind;
  const head = kind !== 'characters' && old.kind !== 'lines' ? joined(old.text, '\n') : old.text;
  const tail = kind === 'lines' && added.kind !== 'lines' ? joined(added.text, '\n') : added.text;
  return { ...old, kind, text: joined(head, tail) };
}

export class Registers {
  readonly contents = new Map<string, Content>();

  constructor(private readonly editor: Editor) {}

  /** What a register holds, if anything. Null names the unnamed one. */
  async read(name: string | null): Promise<Content | undefined> {
    const { editor, contents } = this;
    if (this.isClipboard(name)) {
      await editor.part(Clipboard).fetch();
      const kill = editor.part(KillRing).entries.at(0);
      if (kill === undefined) return undefined;
      const text = textOfKill(kill);
      if (text === contents.get('+')?.text) return contents.get('+');
      return { text, kind: text.slice(text.length - 1) === '\n' ? 'lines' : 'characters' };
    }
    if (name === '_') return { text: '', kind: 'characters' };
    if (name !== '%' && name !== '#') return contents.get(name?.toLowerCase() ?? '"');
    const { main } = editor.windows;
    const buffer = name === '%' ? main.buffer : main.previousBuffers.at(0);
    return buffer && { text: buffer.file ?? buffer.name, kind: 'characters' };
  }

  async require(name: string | null): Promise<Content> {
    const content = await this.read(name);
    if (!content) throw new UserError(`Nothing is in register ${name ?? '"'}`);
    return content;
  }

  /** Sets one register and no other. A capital letter adds to its register. */
  write(name: string, content: Content): Content {
    const old = /[A-Z]/.test(name) && this.contents.get(name.toLowerCase());
    const whole = old ? appended(old, content) : content;
    this.contents.set(name === '*' ? '+' : name.toLowerCase(), whole);
    if (this.isClipboard(name)) {
      const { text } = content;
      const kill = typeof text === 'string' ? text : { text: text.slice(0, 1024), spans: [], whole: text };
      this.editor.part(KillRing).add(kill);
      this.editor.part(Clipboard).offer(kill);
    }
    return whole;
  }

  /** Sets one of the registers that only Vim itself fills. */
  note(name: '.' | ':' | '/', text: string): void {
    this.write(name, { text, kind: 'characters' });
  }

  yanked(name: string | null, content: Content): void {
    if (name !== '_') this.store(name, '0', content);
  }

  /** Text within one line goes to `-`, and any other, or any that is `notable`, to the numbered registers. */
  deleted(name: string | null, content: Content, notable = false): void {
    if (name === '_') return;
    const { contents } = this;
    const small = typeof content.text === 'string' && !content.text.includes('\n');
    this.store(name, small ? '-' : null, content);
    if (small && !notable) return;
    for (let number = 9; number > 1; number--) {
      const older = contents.get(String(number - 1));
      if (older) contents.set(String(number), older);
    }
    contents.set('1', content);
  }

  private store(name: string | null, fallback: string | null, content: Content): void {
    if (name && '.:/%#'.includes(name)) throw new UserError(`Register ${name} can only be read`);
    const target = name === '"' ? '0' : (name ?? fallback);
    this.contents.set('"', target ? this.write(target, content) : content);
    if (name === null && this.isClipboard(name)) this.write('+', content);
  }

  private isClipboard(name: string | null): boolean {
    return name === '+' || name === '*' || (name === null && this.editor.options.get(useClipboard));
  }
}
