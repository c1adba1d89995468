// What the editor asks a terminal about itself.
import type { Rgb } from '../faces/color';
import type { Terminal } from './terminal';

const BACKGROUND_QUERY = '\x1b]11;?\x1b\\';
const BACKGROUND_REPLY = /^\x1b\]11;rgba?:([\da-f]+)\/([\da-f]+)\/([\da-f]+)/i;
const CELL_SIZE_QUERY = '\x1b[16t';
const CELL_SIZE_REPLY = /^\x1b\[6;([1-9]\d{0,3});([1-9]\d{0,3})t$/;
/** Asks whether a picture of one pixel would be accepted in kitty's protocol. */
const GRAPHICS_QUERY = '\x1b_Gi=1,a=q,t=d,f=24,s=1,v=1;AAAA\x1b\\';
const GRAPHICS_REPLY = /^\x1b_Gi=1;OK/;
/** Every terminal answers this, and in turn, so its answer means that no other is coming. */
const LAST_QUERY = '\x1b[c';
const LAST_REPLY = /^\x1b\[\?[\d;]*c$/;

/** The terminal's background colour; null if it does not answer. */
export async function askBackground(terminal: Terminal): Promise<Rgb | null> {
  const reply = await terminal.ask(BACKGROUND_QUERY, BACKGROUND_REPLY);
  const channel = (hex: string): number => (255 * parseInt(hex, 16)) / (16 ** hex.length - 1);
  return reply && [channel(reply[1]), channel(reply[2]), channel(reply[3])];
}

/** The size of a cell, if the terminal tells it, and whether it draws pixels. */
export async function askPixels(
  terminal: Terminal,
): Promise<{ cell: { width: number; height: number } | null; graphics: boolean }> {
  const asked = [
    terminal.ask(CELL_SIZE_QUERY, CELL_SIZE_REPLY),
    terminal.ask(GRAPHICS_QUERY, GRAPHICS_REPLY),
  ];
  const over = terminal.ask(LAST_QUERY, LAST_REPLY).then(() => null);
  const [size, graphics] = await Promise.all(asked.map((reply) => Promise.race([reply, over])));
  return { cell: size && { width: Number(size[2]), height: Number(size[1]) }, graphics: graphics !== null };
}
