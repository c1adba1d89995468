// Reads `.editorconfig` files, which come with a folder and so may hold anything. The work that they cause is bounded.
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { decodeText } from './decode-text';

/** A bigger file is no list of settings. */
const MAX_BYTES = 1 << 18;
/** For all the files above one path, where a byte read is a step. An ordinary section takes about a hundred. */
const MAX_STEPS = 1_000_000;

type Properties = Map<string, unknown>;

interface Section {
  readonly name: string;
  readonly properties: Properties;
}

function readIfPlain(path: string): Uint8Array | null {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= MAX_BYTES ? readFileSync(path) : null;
  } catch {
    // A folder above that can't be searched has nothing to say.
    return null;
  }
}

function valueOf(written: string): unknown {
  // The format has no comments after a value, nor quotes, but people write both.
  const word = written
    .split(/[#;]/, 1)[0]
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .toLowerCase();
  return word === 'true' ? true : word === 'false' ? false : /^\d+$/.test(word) ? Number(word) : word;
}

/** A file's sections in order. A line that means nothing is passed over. */
function parse(text: string): { root: boolean; sections: Section[] } {
  const preamble: Properties = new Map();
  const sections: Section[] = [];
  for (const line of text.split('\n').map((each) => each.trim())) {
    const equals = line.indexOf('=');
    if (line.startsWith('['))
      sections.push({ name: line.slice(1, line.lastIndexOf(']')), properties: new Map() });
    else if (equals > 0 && !/^[#;]/.test(line))
      (sections.at(-1)?.properties ?? preamble).set(
        line.slice(0, equals).trim().toLowerCase(),
        valueOf(line.slice(equals + 1)),
      );
  }
  return { root: preamble.get('root') === true, sections };
}

/** Drops what is unset, and fills in the sizes that follow from one another. */
function complete(properties: Properties): Record<string, unknown> {
  const config = Object.fromEntries([...properties].filter(([, value]) => value !== 'unset'));
  if (config.indent_style === 'tab') config.indent_size ??= 'tab';
  if (config.indent_size === 'tab') config.indent_size = config.tab_width ?? 'tab';
  else if (config.indent_size !== undefined) config.tab_width ??= config.indent_size;
  return config;
}

/** What the `.editorconfig` files above a file say of it; null if there are none. */
export async function editorConfigFor(path: string): Promise<Readonly<Record<string, unknown>> | null> {
  const budget = { steps: MAX_STEPS };
  let found: Properties | null = null;
  for (let below = path; dirname(below) !== below && budget.steps > 0; below = dirname(below)) {
    const bytes = readIfPlain(join(dirname(below), '.editorconfig'));
    if (!bytes) continue;
    budget.steps -= bytes.length;
    const { sectionMatches } = await import('./section-glob');
    const { root, sections } = parse(await decodeText(bytes));
    const name = Array.from(relative(dirname(below), path));
    const matching = sections.filter((section) => sectionMatches(section.name, name, budget));
    // A later section wins over an earlier one, and a nearer file over this one.
    found = new Map([...matching.flatMap(({ properties }) => [...properties]), ...(found ?? [])]);
    if (root) break;
  }
  return found && complete(found);
}
