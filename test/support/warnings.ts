import type { Session } from '../../src/app/session';

/** What the editor has warned of. */
export async function warnings(session: Session) {
  await session.settle();
  const buffer = session.editor.buffers.find('*Warnings*');
  return buffer ? buffer.slice(0, buffer.length) : '';
}
