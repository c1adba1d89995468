import { command, type CommandContext, inWords, openInvisible, option, pushMark, UserError } from '../../api';
import { type Definition, loadLate, type OutlineEntry } from '../../api/internal';
import { parsedSyntax } from './parsed';

const load = () => loadLate.definitions();

export const treesitDefunTactic = option<'nested' | 'top-level'>({
  name: 'treesit-defun-tactic',
  doc: 'Whether the commands for definitions see those inside others, such as methods.',
  enum: ['nested', 'top-level'],
  default: 'nested',
});

async function moveByDefinitions(context: CommandContext, edge: 'from' | 'to', count: number): Promise<void> {
  const { buffer, signal, lastCommand, command: self } = context;
  const { findDefinition } = await load();
  const syntax = await parsedSyntax(buffer, signal);
  const search = {
    direction: count > 0 ? 1 : -1,
    edge,
    nested: buffer.get(treesitDefunTactic) === 'nested',
  } as const;
  if (lastCommand !== self.name && !buffer.markActive) pushMark(buffer);
  for (let left = Math.abs(count); left > 0; left--) {
    const from = buffer.point;
    const found = await findDefinition(syntax, from, search, signal);
    buffer.point = found?.[edge] ?? (count > 0 ? buffer.end : buffer.start);
    if (buffer.point === from) break;
  }
}

async function definitionAtPoint({ buffer, signal }: CommandContext): Promise<Definition> {
  const { definitionAt } = await load();
  const nested = buffer.get(treesitDefunTactic) === 'nested';
  const found = await definitionAt(await parsedSyntax(buffer, signal), buffer.point, nested, signal);
  if (!found) throw new UserError('There is no definition here');
  return found;
}

export const beginningOfDefun = command({
  name: 'beginning-of-defun',
  doc: 'Move back to the start of a definition. A negative argument moves forward.',
  motion: true,
  run: (context) => moveByDefinitions(context, 'from', -context.count),
});

export const endOfDefun = command({
  name: 'end-of-defun',
  doc: 'Move forward to the end of a definition. A negative argument moves back.',
  motion: true,
  run: (context) => moveByDefinitions(context, 'to', context.count),
});

export const markDefun = command({
  name: 'mark-defun',
  doc: 'Select the definition around or after point. Repeating it adds the next one.',
  async run(context) {
    const { buffer, signal, lastCommand } = context;
    if (lastCommand === context.command.name && buffer.markActive && buffer.mark !== null) {
      const { findDefinition } = await load();
      const search = {
        direction: 1,
        edge: 'to',
        nested: buffer.get(treesitDefunTactic) === 'nested',
      } as const;
      const next = await findDefinition(await parsedSyntax(buffer, signal), buffer.mark, search, signal);
      buffer.mark = Math.min(buffer.end, next?.to ?? buffer.mark);
      return;
    }
    const { from, to } = await definitionAtPoint(context);
    pushMark(buffer);
    pushMark(buffer, Math.min(buffer.end, to), { activate: true });
    buffer.point = from;
  },
});

export const narrowToDefun = command({
  name: 'narrow-to-defun',
  doc: 'Hide all but the definition around or after point.',
  async run(context) {
    const { from, to } = await definitionAtPoint(context);
    context.buffer.narrow(from, to);
  },
});

function pathOf({ name, parent }: OutlineEntry): string {
  const outer = parent ? pathOf(parent) : '';
  if (!outer || !name) return name || outer;
  return `${outer}${/\s/.test(outer + name) ? ' / ' : '.'}${name}`;
}

export const imenu = command({
  name: 'imenu',
  title: 'Go to Symbol',
  doc: 'Go to a definition in this buffer, chosen by name.',
  async run({ editor, buffer, signal }) {
    const entries = await (await load()).outline(await parsedSyntax(buffer, signal), signal);
    const byName = new Map<string, OutlineEntry>();
    const uses = new Map<string, number>();
    for (const entry of entries.filter(({ name }) => name)) {
      const path = pathOf(entry);
      const use = uses.set(path, (uses.get(path) ?? 0) + 1).get(path)!;
      byName.set(use > 1 ? `${path}<${use}>` : path, entry);
    }
    if (byName.size === 0) throw new UserError(`There are no definitions in ${buffer.name}`);
    const candidates = [...byName].map(([text, { type }]) => ({
      text,
      annotation: type.replaceAll('_', ' '),
    }));
    const answer = await editor.minibuffer.read({
      prompt: inWords(editor, 'Go to definition: ', 'Go to symbol: '),
      completion: candidates,
      requireMatch: true,
      preview: (name) => ({ source: buffer, line: buffer.text.lineAt(byName.get(name)?.start ?? 0) }),
      history: 'imenu',
    });
    const chosen = byName.get(answer);
    if (!chosen) return;
    if (!buffer.markActive) pushMark(buffer);
    buffer.point = chosen.start;
    openInvisible(buffer, buffer.point, buffer.point).keep();
  },
});
