import type { SessionOptions } from '../../src/app/session';
import { edits } from './sessions';

/** A test in which each case is marked text, keys, the marked text that results and perhaps the message left. */
export function editCases(t, title: string, cases: string[][], options: SessionOptions = {}) {
  t.test(title, async (t) => {
    for (const [before, keys, after, message] of cases) {
      const session = await edits(t, before, keys, after, options);
      if (message !== undefined) t.equal(session.message, message, `the message after ${keys}`);
    }
  });
}
