import { command, requireRegion, slicedCommand } from '../../api';
import { pageAt } from './prose';

export const narrowToRegion = command({
  name: 'narrow-to-region',
  title: 'Show Only the Selection',
  topic: 'narrowing',
  doc: 'Hide all but the region, and limit motion and editing to it, until `widen`.',
  run({ buffer }) {
    const { from, to } = requireRegion(buffer);
    buffer.narrow(from, to);
  },
});

export const narrowToPage = slicedCommand({
  name: 'narrow-to-page',
  topic: 'narrowing',
  doc: 'Hide all but this page, or with an argument, all but the one that many further on.',
  *work({ buffer, prefix, count }) {
    buffer.widen();
    const { from, to } = yield* pageAt(buffer, prefix === null ? 0 : count);
    const start = from > 0 && buffer.charAfter(from) === '\n' ? from + 1 : from;
    buffer.narrow(start, Math.max(start, buffer.charBefore(to) === '\f' ? to - 1 : to));
  },
});

export const widen = command({
  name: 'widen',
  title: 'Show the Whole Text',
  topic: 'narrowing',
  doc: 'Show the whole buffer again.',
  run: ({ buffer }) => buffer.widen(),
});
