import type { Editor } from '../editor';

const CELL_SIZE_QUERY = '\x1b[16t';
const CELL_SIZE_REPLY = /^\x1b\[6;([1-9]\d{0,3});([1-9]\d{0,3})t$/;
/** Asks whether a picture of one pixel would be accepted in kitty's protocol. */
const GRAPHICS_QUERY = '\x1b_Gi=1,a=q,t=d,f=24,s=1,v=1;AAAA\x1b\\';
const GRAPHICS_REPLY = /^\x1b_Gi=1;OK/;
/** Every terminal answers this, and in turn, so its answer means that no other is coming. */
const LAST_QUERY = '\x1b[c';
const LAST_REPLY = /^\x1b\[\?[\d;]*c$/;

/** Finds out how big the terminal's cells are and whether it draws pixels. It is made when that first matters. */
export class Pixels {
  /** Resolves once the answers are in. */
  readonly known: Promise<void>;

  constructor(private readonly editor: Editor) {
    const known = (this.known = this.ask());
    editor.scheduler.spawn('asking the terminal about pixels', () => known);
  }

  private async ask(): Promise<void> {
    const { host, display } = this.editor;
    // It may be made in the middle of a frame.
    await Promise.resolve();
    const asked = [host.ask(CELL_SIZE_QUERY, CELL_SIZE_REPLY), host.ask(GRAPHICS_QUERY, GRAPHICS_REPLY)];
    const over = host.ask(LAST_QUERY, LAST_REPLY).then(() => null);
    const [size, graphics] = await Promise.all(asked.map((reply) => Promise.race([reply, over])));
    display.device.learn(size && { width: Number(size[2]), height: Number(size[1]) }, graphics !== null);
    // A terminal that does not know a query may have printed some of it.
    host.forgetScreen();
    display.invalidate();
  }
}
