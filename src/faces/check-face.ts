import { describeValue, unknownName } from '../base/suggest';
import { parseColor, TERMINAL_COLOR_NAMES } from './color';
import { colorNames } from './color-names';

const COLORS = ['foreground', 'background', 'underlineColor'];
const FLAGS = ['bold', 'faint', 'italic', 'strikeThrough', 'inverse', 'extend'];
const UNDERLINES = ['line', 'curly', 'double', 'dotted', 'dashed'];
/** The parts of a declaration, and the attributes of fonts, which the terminal chooses. */
const OTHERS = ['underline', 'inherit', 'kind', 'name', 'doc', 'font', 'family', 'height'];

/** The first thing that is wrong with a face's attributes, if any. */
export function attributeProblem(attributes: object): string | undefined {
  for (const key in attributes) {
    const value = (attributes as Record<string, unknown>)[key];
    if (value === undefined || value === null) continue;
    if (COLORS.includes(key)) {
      if (typeof value !== 'string')
        return `\`${key}\` must be the name of a colour, not ${describeValue(value)}`;
      if (parseColor(value) === undefined)
        return unknownName('colour', value, [...TERMINAL_COLOR_NAMES, ...colorNames()]);
    } else if (FLAGS.includes(key)) {
      if (typeof value !== 'boolean') return `\`${key}\` must be true or false, not ${describeValue(value)}`;
    } else if (key === 'underline' && typeof value !== 'boolean' && !UNDERLINES.includes(value as string))
      return `\`underline\` must be true, false or one of ${UNDERLINES.join(', ')}, not ${describeValue(value)}`;
    else if (!OTHERS.includes(key)) return unknownName('attribute', key, [...COLORS, ...FLAGS, ...OTHERS]);
  }
  return undefined;
}
