import { modeLineSegment } from '../../editor/render/mode-line';
import { describeFormat, PLAIN_FORMAT } from '../../files/format';
import { VisitedFile } from '../../files/visited';

export const formatSegment = modeLineSegment({
  name: 'file-format',
  side: 'right',
  order: 30,
  render: ({ buffer }) =>
    buffer.file || buffer.history.enabled
      ? describeFormat(buffer.peek(VisitedFile)?.format ?? PLAIN_FORMAT)
      : null,
});
