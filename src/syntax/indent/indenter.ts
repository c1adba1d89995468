import type { Indenter } from '../../buffer/providers';
import type { BufferSyntax } from '../buffer-syntax';
import type { LineIndenter } from './lines';

/** Typing reindents a line only within this many units of its start. */
const ELECTRIC_UNITS = 160;
/** The rules load this long after the mode is set, so that neither the first frame nor the first key waits for them. */
const PREPARE_MS = 250;

/** Indents by a language's rules. It is made for every buffer at mode set-up, so the engine loads later. */
class TreeIndenter implements Indenter {
  private engine: LineIndenter | null = null;
  /** What `reindentsAfter` last said yes to, and at which version of the text. */
  private typed: { readonly text: string; readonly version: number } | null = null;

  constructor(private readonly syntax: BufferSyntax) {
    syntax.after(PREPARE_MS, 'loading indentation rules', async () => {
      // A failure is reported when the rules are needed.
      if (!syntax.refusal) await (await this.load()).prepare().catch(() => {});
    });
  }

  async indentLine(pos: number, signal: AbortSignal, again = false): Promise<void> {
    const typed = this.typed?.version === this.syntax.buffer.version ? this.typed.text : null;
    this.typed = null;
    const engine = this.engine ?? (await this.load());
    return typed === null ? engine.indentLine(pos, signal, again) : engine.afterTyping(pos, typed, signal);
  }

  async indentRegion(
    from: number,
    to: number,
    signal: AbortSignal,
    onProgress: (share: number) => void = () => {},
  ): Promise<void> {
    return (await this.load()).indentRegion(from, to, signal, onProgress);
  }

  async breakLine(signal: AbortSignal): Promise<void> {
    return (this.engine ?? (await this.load())).breakLine(signal);
  }

  reindentsAfter(pos: number): boolean {
    const { buffer } = this.syntax;
    const start = buffer.text.lineStart(pos);
    const text = pos - start > ELECTRIC_UNITS ? '' : buffer.slice(start, pos).trimStart();
    if (text === '' || this.engine?.mayBeElectric(text, pos) === false) return false;
    this.typed = { text, version: buffer.version };
    return true;
  }

  private async load(): Promise<LineIndenter> {
    const { LineIndenter } = await import('./lines');
    return (this.engine ??= new LineIndenter(this.syntax));
  }
}

/** The indenter of a buffer whose mode has a language, if that language declares indentation. */
export function createIndenter(syntax: BufferSyntax): Indenter | undefined {
  return syntax.primary.language.indent && new TreeIndenter(syntax);
}
