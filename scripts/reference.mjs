// Writes the command, option, language and face references and the JSON Schemas from the built editor's declarations.
// With --check it writes nothing, and fails if any of them is stale.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as prettier from 'prettier';
import { Session } from '../dist/headless.js';
import { GRAMMARS } from './grammars.mjs';
import api from '../dist/index.js';
import { apiReference } from './api-reference.mjs';
import { keymapSchema, settingsSchema, themeSchema } from './schemas.mjs';

const root = dirname(dirname(fileURLToPath(import.meta.url)));

const MAX_LISTED_MODES = 12;

const byName = (items) => items.toSorted((a, b) => (a.name < b.name ? -1 : 1));
const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
/** A declaration's sentences as Markdown: what is not in backquotes is plain text. */
const prose = (text) => text.replace(/(`[^`]*`)|[*_<[\\]/g, (all, quoted) => quoted ?? `\\${all}`);

/** Prettier would pad every cell to the longest, and then one longer sentence would change every line. */
function tableOf(headings, rows) {
  const line = (cells) =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

function page(title, introduction, ...parts) {
  const note = '<!-- Written by scripts/reference.mjs. Change the declarations, not this page. -->';
  return `${[`# ${title}`, note, introduction, ...parts].join('\n\n')}\n`;
}

const asItIs = (text) => `<!-- prettier-ignore -->\n${text}`;

/** A list of contents, and then a section for each `[topic, text]`. */
function sections(topics) {
  const title = (topic) => topic[0].toUpperCase() + topic.slice(1);
  const link = (topic) => `[${title(topic)}](#${topic.toLowerCase().replaceAll(' ', '-')})`;
  return [
    topics.map(([topic]) => link(topic)).join(' ·\n'),
    ...topics.map(([topic, text]) => `## ${title(topic)}\n\n${asItIs(text)}`),
  ];
}

function keysOf({ editor }, command) {
  const groups = [...editor.keymaps.scheme.maps].flatMap(([mode, keymap]) => {
    const keys = keymap.entries().flatMap(([sequence, bound]) => (bound === command ? code(sequence) : []));
    return keys.length === 0 ? [] : keys.join(', ') + (mode === 'global' ? '' : ` in ${mode}`);
  });
  return groups.join('; ');
}

function valuesOf({ enum: choices, type, minimum, maximum }) {
  if (choices) return choices.map((choice) => code(JSON.stringify(choice))).join(', ');
  const limits = [minimum !== undefined && `from ${minimum}`, maximum !== undefined && `up to ${maximum}`];
  return [[type ?? 'any'].flat().join(' or '), ...limits].filter(Boolean).join(' ');
}

async function generate() {
  const [emacs, standard] = await Promise.all(
    ['emacs', 'standard'].map((keymap) => Session.start({ keymap })),
  );
  const { editor } = emacs;
  const [commands, options, faces] = [editor.commands, editor.options, editor.faces].map((each) =>
    byName(each.all()),
  );
  const [majorModes, minorModes] = [editor.modes.major, editor.modes.minor].map((each) => byName(each.all()));
  const declarations = { commands, options, faces, majorModes, minorModes };
  const modesSetting = ({ name }) => {
    const names = majorModes.filter((mode) => mode.options && name in mode.options).map((mode) => mode.name);
    return names.length > MAX_LISTED_MODES ? [`${names.length} modes`] : names;
  };
  const { table } = editor.modes;
  const codes = (list = '') => list.split(' ').filter(Boolean).map(code).join(' ');
  const kindOf = ({ name, parser = name, textmate }) =>
    GRAMMARS.some((grammar) => grammar.name === parser) ? 'parsed' : textmate === null ? 'plain' : 'coloured';
  const topicOf = ({ topic = 'other' }) => topic;
  const commandTable = (topic) =>
    tableOf(
      ['command', '`emacs`', '`standard`', 'what it does'],
      commands
        .filter((each) => topicOf(each) === topic)
        .map(({ name, doc }) => [code(name), keysOf(emacs, name), keysOf(standard, name), prose(doc)]),
    );
  const files = {
    'docs/reference/api.md': page(
      'API',
      'All that `quire` and `quire/headless` export. [Extending](../extending/basics.md) shows how to use it.',
      ...sections(
        apiReference(join(root, 'dist/types'), { code, prose, values: api }).map(({ topic, lines }) => [
          topic,
          lines.join('\n'),
        ]),
      ),
    ),
    'docs/reference/commands.md': page(
      'Commands',
      'Every command by topic, with its keys in the `emacs` and `standard` keymaps. [Keys](../guide/keys.md) says how to bind them.',
      ...sections([...new Set(commands.map(topicOf))].sort().map((topic) => [topic, commandTable(topic)])),
    ),
    'docs/reference/options.md': page(
      'Options',
      'Every option. [Settings](../guide/settings.md) says how to set them.',
      asItIs(
        tableOf(
          ['option', 'values', 'default', 'meaning', 'modes with their own value'],
          options.map((option) => [
            code(option.name),
            valuesOf(option),
            code(JSON.stringify(option.default) ?? 'a function'),
            prose(option.doc),
            modesSetting(option).join(', '),
          ]),
        ),
      ),
    ),
    'docs/reference/languages.md': page(
      'Languages',
      'Every language. [Languages](../guide/languages.md) says what each kind has, and how a mode is chosen.',
      asItIs(
        tableOf(
          ['language', 'name', 'mode', 'kind', 'files', '`#!`', 'comments'],
          byName(table.entries).map((entry) => [
            prose(entry.label),
            code(entry.name),
            code(entry.mode ?? `${entry.name}-mode`),
            kindOf(entry),
            codes(entry.files) + (entry.shares ? ` and some ${codes(entry.shares.files)}` : ''),
            codes(entry.interpreters),
            (entry.comments ?? []).map(code).join(', '),
          ]),
        ),
      ),
    ),
    'docs/reference/faces.md': page(
      'Faces',
      'Every face. [Themes](../guide/themes.md) says how to change them, and `list-faces` shows them.',
      asItIs(
        tableOf(
          ['face', 'inherits from', 'used for'],
          faces.map(({ name, inherit = [], doc }) => [
            code(name),
            [inherit].flat().map(code).join(', '),
            prose(doc),
          ]),
        ),
      ),
    ),
  };
  const schemas = { settings: settingsSchema, keymap: keymapSchema, theme: themeSchema };
  for (const [kind, schema] of Object.entries(schemas)) {
    const filepath = join(root, 'schemas', `${kind}.schema.json`);
    const json = JSON.stringify({
      $schema: 'http://json-schema.org/draft-07/schema#',
      ...schema(declarations),
    });
    files[`schemas/${kind}.schema.json`] = await prettier.format(json, {
      ...(await prettier.resolveConfig(filepath)),
      filepath,
    });
  }
  await Promise.all([emacs.close(), standard.close()]);
  return files;
}

for (const [name, text] of Object.entries(await generate())) {
  const path = join(root, name);
  if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
  if (process.argv.includes('--check')) {
    console.error(`${name} is stale. Run: npm run reference`);
    process.exitCode = 1;
  } else {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
