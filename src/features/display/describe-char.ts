import {
  type Buffer,
  columnAt,
  type CommandContext,
  concat,
  type FaceRef,
  type FaceSpan,
  nextGrapheme,
  plainText,
  type Properties,
  propertize,
  type RichText,
  showTemporaryBuffer,
  stringWidth,
  styled,
  UserError,
} from '../../api';
import {
  decorate,
  escapeFor,
  type Faces,
  isRichText,
  TERMINAL_COLOR_NAMES,
  highlighterOf,
} from '../../api/internal';

const VALUE_COLUMN = 20;
const MAX_VALUE_LENGTH = 100;
/** Further into a line than this, the column is counted in units. */
const MAX_MEASURED_UNITS = 1 << 16;

function hex(code: number, digits: number): string {
  return code.toString(16).toUpperCase().padStart(digits, '0');
}

function invalidByte(character: string): number | null {
  const code = character.codePointAt(0)!;
  return code >= 0xdc80 && code <= 0xdcff ? code - 0xdc00 : null;
}

function codesOf(cluster: string): string {
  const byte = invalidByte(cluster);
  return byte === null
    ? Array.from(cluster, (each) => `U+${hex(each.codePointAt(0)!, 4)}`).join(' ')
    : `the invalid byte #x${hex(byte, 2)}`;
}

function clusterAt(buffer: Buffer): string {
  return buffer.slice(buffer.point, Math.min(buffer.end, nextGrapheme(buffer.text, buffer.point)));
}

function nameOf(cluster: string): string {
  return cluster === ' ' ? 'SPC' : (escapeFor(cluster) ?? cluster);
}

function placeOf(buffer: Buffer): string {
  const { point, length } = buffer;
  const offset = point - buffer.lineStart(point);
  const column = offset > MAX_MEASURED_UNITS ? offset : columnAt(buffer, point);
  return `offset ${point} of ${length} (${Math.round((100 * point) / Math.max(1, length))}%), line ${buffer.text.lineAt(point) + 1}, column ${column + 1}`;
}

/** One line about point and the character after it. */
export function positionLine(buffer: Buffer): string {
  const cluster = clusterAt(buffer);
  return `${cluster ? `Char: ${nameOf(cluster)} (${codesOf(cluster)})` : 'End of buffer'}, ${placeOf(buffer)}`;
}

/** A property's value in a few words. It may be anything, so only its outside is looked at. */
function brief(value: unknown, depth = 0): string {
  if (isRichText(value)) return JSON.stringify(plainText(value).slice(0, MAX_VALUE_LENGTH));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value))
    return depth > 1
      ? '[…]'
      : `[${value
          .slice(0, 8)
          .map((each) => brief(each, depth + 1))
          .join(', ')}]`;
  if (Object.getPrototypeOf(value) !== Object.prototype || depth > 1) return 'an object';
  return `{ ${Object.entries(value)
    .map(([key, each]) => `${key}: ${brief(each, depth + 1)}`)
    .join(', ')} }`;
}

function row(label: string, value: RichText): RichText {
  return concat(
    `  ${label} `,
    propertize(' ', { display: { space: { alignTo: VALUE_COLUMN } } }),
    value,
    '\n',
  );
}

function section(title: string, rows: readonly RichText[]): RichText {
  return rows.length > 0 ? concat('\n', styled(title, 'bold'), '\n', ...rows) : '';
}

function propertyRows(properties: Properties): RichText[] {
  return Object.entries(properties).map(([name, value]) =>
    row(name, brief(value).slice(0, MAX_VALUE_LENGTH)),
  );
}

function faceText(faces: Faces, face: FaceRef): RichText {
  const own = [face].flat().map((each) => (typeof each === 'string' ? each : brief(each)));
  const inherited = faces.lineage(face).filter((name) => !own.includes(name));
  return concat(
    styled(own.join(', '), face),
    inherited.length > 0 ? ` (inherits ${inherited.join(', ')})` : '',
  );
}

export async function describeChar({ editor, buffer, window }: CommandContext): Promise<void> {
  const { faces } = editor;
  const { point } = buffer;
  const highlighter = highlighterOf(editor, buffer);
  const cluster = clusterAt(buffer);
  if (!cluster) throw new UserError('There is no character after point');
  await highlighter?.ready(point, point + 1);
  const overlays = buffer.overlays.at(point).filter((overlay) => overlay.appliesIn(window));
  const here = (spans: readonly FaceSpan[] = []): FaceRef[] =>
    spans.filter(({ from, to }) => from <= point && point < to).map(({ face }) => face);
  const layers: [source: string, faces: unknown[]][] = [
    ['default', ['default']],
    ['syntax', here(highlighter?.spans(point, point + 1))],
    ['text property', [buffer.properties.get(point, 'face')]],
    ['overlay', overlays.map((overlay) => overlay.get('face'))],
    ['decorator', here(decorate(editor, window, [{ from: point, to: point + 1 }]).spans)],
    ['escape', [cluster !== '\n' && cluster !== '\t' && escapeFor(cluster) && 'escape-glyph']],
  ];
  const applied = layers
    .flatMap(([source, all]) => all.filter(Boolean).map((face) => ({ source, face: face as FaceRef })))
    .reverse();
  const look = Object.entries(faces.style(applied.map(({ face }) => face))).flatMap(([name, value]) =>
    value === null || value === false
      ? []
      : value === true
        ? name
        : `${name} ${typeof value === 'number' ? TERMINAL_COLOR_NAMES[value] : String(value)}`,
  );
  const bytes =
    invalidByte(cluster) === null ? [...new TextEncoder().encode(cluster)] : [invalidByte(cluster)!];
  const page = concat(
    styled(`Character ${nameOf(cluster)}`, 'bold'),
    '\n',
    row('code', codesOf(cluster)),
    row('UTF-8', bytes.map((byte) => hex(byte, 2)).join(' ')),
    cluster === '\n' || cluster === '\t' ? '' : row('cells', String(stringWidth(cluster))),
    row('position', placeOf(buffer)),
    section('Faces, the strongest first', [
      ...applied.map(({ source, face }) => row(source, faceText(faces, face))),
      row('together', look.join(', ') || "the terminal's own look"),
    ]),
    ...overlays
      .reverse()
      .map((overlay) =>
        section(`Overlay from ${overlay.start} to ${overlay.end}`, propertyRows(overlay.properties)),
      ),
    section('Text properties', propertyRows(buffer.properties.at(point))),
  );
  showTemporaryBuffer(editor, '*Character*', page);
}
