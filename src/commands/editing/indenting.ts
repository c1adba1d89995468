import { command } from '../../editor/command';
import { requireRegion } from './mark';

export const indentForTabCommand = command({
  name: 'indent-for-tab-command',
  doc: 'Indent the line, or the active region.',
  run({ buffer, signal }) {
    const { indenter } = buffer.providers;
    const { region } = buffer;
    if (!indenter) return buffer.insert(buffer.point, '\t');
    if (buffer.markActive && region && region.from < region.to)
      return indenter.indentRegion(region.from, region.to, signal);
    return indenter.indentLine(buffer.point, signal);
  },
});

export const indentRegion = command({
  name: 'indent-region',
  doc: 'Indent each line of the region.',
  run({ buffer, signal }) {
    const { from, to } = requireRegion(buffer);
    return buffer.providers.indenter?.indentRegion(buffer.lineStart(from), to, signal);
  },
});
