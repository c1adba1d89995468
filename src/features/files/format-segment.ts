import { modeLineSegment } from '../../api';
import { describeFormat, PLAIN_FORMAT, VisitedFile } from '../../api/internal';

export const formatSegment = modeLineSegment({
  name: 'file-format',
  side: 'right',
  order: 30,
  render: ({ buffer }) =>
    buffer.file || buffer.history.enabled
      ? describeFormat(buffer.peek(VisitedFile)?.format ?? PLAIN_FORMAT)
      : null,
});
