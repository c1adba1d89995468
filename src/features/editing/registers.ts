// Places, text, rectangles, numbers and keyboard macros, each kept under one character.
import {
  awaited,
  command,
  type CommandContext,
  type Editor,
  excerpt,
  type InputEvent,
  type Installable,
  joinKills,
  type Kill,
  pushMark,
  readCharacter,
  requireRegion,
  showTemporaryBuffer,
  slicedCommand,
  UserError,
  type Work,
} from '../../api';
import { previewOfKill } from '../../api/internal';
import { lastMacro, runMacro } from './macros';
import { goToPlace, type Place } from './mark-commands';
import {
  deleteRectangle,
  extractRectangle,
  isRectangular,
  rectangleKill,
  requireRectangle,
} from './rectangle';
import { insertKill } from './yanking';

/** How much of a register's text is listed. */
const PREVIEW_UNITS = 70;

type Content =
  | ({ readonly kind: 'place' } & Place)
  | { readonly kind: 'text'; readonly kill: Kill }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'macro'; readonly events: readonly InputEvent[] };

class Registers {
  readonly contents = new Map<string, Content>();

  set(name: string, content: Content): void {
    const old = this.contents.get(name);
    if (old?.kind === 'place') old.marker.delete();
    this.contents.set(name, content);
  }

  require(name: string): Content {
    const content = this.contents.get(name);
    if (!content) throw new UserError(`Register ${name} is empty`);
    return content;
  }
}

function registerCommand(
  name: string,
  doc: string,
  prompt: string,
  work: (context: CommandContext, registers: Registers, register: string) => Work | void,
): Installable {
  return slicedCommand({
    name,
    topic: 'registers',
    doc,
    *work(context) {
      const { editor } = context;
      const register = yield* awaited(readCharacter(editor, `${prompt} register: `));
      yield* work(context, editor.part(Registers), register) ?? [];
    },
  });
}

/** The region's text, or its rectangle. With a prefix argument it is deleted. */
function* take({ buffer, prefix }: CommandContext, rectangular = isRectangular(buffer)): Work<Kill> {
  const region = requireRegion(buffer);
  const rectangle = rectangular ? requireRectangle(buffer) : null;
  const kill = rectangle
    ? rectangleKill(yield* extractRectangle(buffer, rectangle))
    : excerpt(buffer, region);
  if (prefix !== null && rectangle) yield* deleteRectangle(buffer, rectangle);
  else if (prefix !== null) buffer.delete(region.from, region.to);
  buffer.markActive = false;
  return kill;
}

function* addText(context: CommandContext, registers: Registers, register: string, before: boolean): Work {
  const old = registers.contents.get(register) ?? { kind: 'text', kill: '' };
  if (old.kind !== 'text') throw new UserError(`Register ${register} does not hold text`);
  const kill = yield* take(context, false);
  registers.set(register, {
    kind: 'text',
    kill: before ? joinKills(kill, old.kill) : joinKills(old.kill, kill),
  });
}

function* jump({ editor }: CommandContext, registers: Registers, register: string): Work {
  const content = registers.require(register);
  if (content.kind === 'macro') return yield runMacro(editor, content.events, 1);
  if (content.kind !== 'place') throw new UserError(`Register ${register} does not hold a place`);
  if (content.buffer.live) {
    const { buffer } = content;
    if (!buffer.markActive && buffer.point !== content.marker.position) pushMark(buffer);
    return goToPlace(editor, content);
  }
  if (!content.buffer.file) throw new UserError(`The buffer of register ${register} has been killed`);
  const buffer = yield* awaited(editor.visit(content.buffer.file));
  const place = { buffer, marker: buffer.makeMarker(content.marker.position) };
  registers.set(register, { kind: 'place', ...place });
  goToPlace(editor, place);
}

export const registerCommands = [
  registerCommand(
    'point-to-register',
    'Keep the place of point in a register.',
    'Point to',
    ({ buffer }, registers, register) =>
      registers.set(register, { kind: 'place', buffer, marker: buffer.makeMarker(buffer.point) }),
  ),
  registerCommand(
    'jump-to-register',
    'Go to the place in a register, or run its keyboard macro.',
    'Jump to',
    jump,
  ),
  registerCommand(
    'copy-to-register',
    'Keep the region in a register. With an argument, delete it too.',
    'Copy to',
    function* (context, registers, register) {
      registers.set(register, { kind: 'text', kill: yield* take(context) });
    },
  ),
  registerCommand(
    'copy-rectangle-to-register',
    'Keep the rectangle between point and mark in a register. With an argument, delete it too.',
    'Copy rectangle to',
    function* (context, registers, register) {
      registers.set(register, { kind: 'text', kill: yield* take(context, true) });
    },
  ),
  registerCommand(
    'append-to-register',
    "Add the region to the end of a register's text.",
    'Append to',
    (...args) => addText(...args, false),
  ),
  registerCommand(
    'prepend-to-register',
    "Add the region to the start of a register's text.",
    'Prepend to',
    (...args) => addText(...args, true),
  ),
  registerCommand(
    'insert-register',
    "Insert a register's text, rectangle or number. With an argument, leave point before it.",
    'Insert',
    ({ buffer, prefix }, registers, register) => {
      const content = registers.require(register);
      if (content.kind !== 'text' && content.kind !== 'number')
        throw new UserError(`Register ${register} does not hold text`);
      buffer.apply([]);
      pushMark(buffer);
      return insertKill(buffer, content.kind === 'text' ? content.kill : `${content.value}`, prefix !== null);
    },
  ),
  registerCommand(
    'number-to-register',
    'Keep a number in a register: the argument, or else the one after point, or else zero.',
    'Number to',
    ({ buffer, prefix, count }, registers, register) => {
      const { point } = buffer;
      const digits =
        prefix === null &&
        /^\s*-?\d{1,15}/.exec(buffer.slice(point, Math.min(buffer.end, point + PREVIEW_UNITS)));
      if (digits) buffer.point += digits[0].length;
      registers.set(register, {
        kind: 'number',
        value: prefix === null ? Number(digits ? digits[0] : 0) : count,
      });
    },
  ),
  registerCommand(
    'increment-register',
    "Add the argument to a register's number, or the region to its text.",
    'Increment',
    function* (context, registers, register) {
      const content = registers.require(register);
      if (content.kind === 'number')
        registers.set(register, { kind: 'number', value: content.value + context.count });
      else yield* addText(context, registers, register, false);
    },
  ),
  registerCommand(
    'kmacro-to-register',
    'Keep the last keyboard macro in a register.',
    'Macro to',
    ({ editor }, registers, register) =>
      registers.set(register, { kind: 'macro', events: lastMacro(editor) }),
  ),
];

function describe(content: Content): string {
  switch (content.kind) {
    case 'place':
      return `line ${content.buffer.text.lineAt(content.marker.position) + 1} of ${content.buffer.name}`;
    case 'number':
      return `the number ${content.value}`;
    case 'macro':
      return `the keyboard macro ${content.events.map(({ key }) => key).join(' ')}`;
    case 'text':
      return previewOfKill(content.kill, PREVIEW_UNITS);
  }
}

function listing(editor: Editor): string {
  const { contents } = editor.part(Registers);
  if (contents.size === 0) throw new UserError('All registers are empty');
  return [...contents.keys()]
    .sort()
    .map((name) => `${name}  ${describe(contents.get(name)!)}\n`)
    .join('');
}

export const listRegisters = command({
  name: 'list-registers',
  topic: 'registers',
  doc: 'Show what the registers hold.',
  run: ({ editor }) => void showTemporaryBuffer(editor, '*Registers*', listing(editor)),
});
