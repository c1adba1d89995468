import {
  type Buffer,
  Buttons,
  concat,
  type Editor,
  type Overlay,
  propertize,
  type RichText,
  styled,
} from '../../api';

/** The column at which each example starts. */
const EXAMPLE_COLUMN = 18;

/** Writes the tour at the end of its buffer. */
export class Page {
  constructor(
    readonly editor: Editor,
    readonly buffer: Buffer,
  ) {}

  add(...parts: RichText[]): void {
    this.buffer.insert(this.buffer.length, concat(...parts));
  }

  heading(title: string): void {
    this.add(
      '\n',
      propertize(' ', { display: { leftMargin: styled('§', 'shadow') } }),
      styled(title, ['bold', 'font-lock-keyword-face']),
      '\n',
    );
  }

  /** Starts the line of an example. */
  label(name: string): void {
    this.add(styled(name, 'shadow'), propertize(' ', { display: { space: { alignTo: EXAMPLE_COLUMN } } }));
  }

  /** A whole line for an example. */
  example(name: string, ...parts: RichText[]): void {
    this.label(name);
    this.add(...parts, '\n');
  }

  /** Adds text with an overlay on it. */
  covered(text: RichText): Overlay {
    const from = this.buffer.length;
    this.add(text);
    return this.buffer.makeOverlay(from, this.buffer.length);
  }

  button(label: string, help: string, action: () => void | Promise<void>): RichText {
    return concat(this.editor.part(Buttons).text(label, { action, 'help-echo': help }), '  ');
  }

  /** A button that gives an option of this buffer each of some values in turn. */
  cycle(option: string, ...values: unknown[]): RichText {
    return this.button(option, `Change ${option}`, () => {
      const value = values[(values.indexOf(this.buffer.get(option)) + 1) % values.length];
      this.buffer.set(option, value);
      this.editor.message(`${option} is ${JSON.stringify(value)}`);
    });
  }
}
