import type { Session } from '../../src/app/session';
import { start } from './sessions';

/** A face's name without the parts that all share. */
export function shortName(face: string) {
  return face.replace(/^font-lock-|-face$/g, '');
}

/** The foremost face of the first character of `token`, or '' for none. `▮` in it says which character instead. */
export async function faceOf(session: Session, token: string) {
  const at = session.text.indexOf(token.replace('▮', ''));
  if (at < 0) throw new Error(`${token} is not in the text`);
  return shortName((await session.facesAt(at + Math.max(0, token.indexOf('▮'))))[0] ?? '');
}

/** Asserts the faces of some tokens of a text. */
export async function colours(t, name: string, text: string, wanted: Record<string, string>, options = {}) {
  const session = await start(t, { name, text, ...options });
  const found = {};
  for (const token of Object.keys(wanted)) found[token] = await faceOf(session, token);
  t.strictSame(found, wanted, `${name}: ${text.slice(0, 60)}`);
  t.notOk(session.editor.buffers.find('*Warnings*')?.text.toString(), 'with no warning');
  return session;
}
