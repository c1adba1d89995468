// What Quire has found on this machine, and how to get the rest.
import { command, type Editor, projectRoot } from '../../api';
import {
  findFormatters,
  findServers,
  FORMATTERS,
  inProject,
  isTrusted,
  languageIdOf,
  languageServers,
  locateServer,
  namedProgram,
  onPath,
  type Program,
  SERVERS,
  type ServerSetting,
  type Subject,
} from '../tools';

/** Rows as lines, with each column as wide as its widest cell. */
function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows.reduce<number[]>(
    (most, row) => row.map((cell, index) => Math.max(cell.length, most[index] ?? 0)),
    [],
  );
  return rows.map((row) => `  ${row.map((cell, index) => cell.padEnd(widths[index])).join('  ')}`.trimEnd());
}

/** What serves one file. */
export function fileHealth(editor: Editor, subject: Subject): string[] {
  const [servers, formatters] = [findServers(subject), findFormatters(subject)];
  const found = (program: Program): string =>
    `${program.command.join(' ')}${isTrusted(editor, program) ? '' : ` (waits until you trust ${program.project})`}`;
  const lacking = ({ name, install }: { name: string; install: string }): string =>
    `${name} is missing: ${install}`;
  const rows = (title: string, lines: readonly string[]): string[][] =>
    (lines.length > 0 ? lines : ['none is known']).map((line, index) => [index === 0 ? title : '', line]);
  return [
    subject.file ?? 'This buffer',
    ...table([
      ['language', `${languageIdOf(subject)} (${subject.mode.name})`],
      ['root', servers.plans.at(0)?.root ?? projectRoot(subject.directory)],
      ...rows('servers', [...servers.plans.map(found), ...servers.missing.map(lacking)]),
      ...rows('formatters', [...formatters.plans.map(found), ...formatters.missing.map(lacking)]),
    ]),
  ];
}

/** The usual programs for every language, as they are found from a folder. */
export function languagesHealth(editor: Editor, directory: string): string[] {
  const nameOf = ({ command: line }: { command: string }): string => line.split(' ', 1)[0];
  const languages = [
    ...new Set(SERVERS.flatMap((server) => (server.needsRoot ? [] : server.languages.split(' ')))),
  ].sort();
  const servers = languages.map((language) => {
    const usual = SERVERS.filter(
      (server) => !server.needsRoot && server.languages.split(' ').includes(language),
    );
    const found = usual
      .map((server) => [nameOf(server), locateServer(server, directory)] as const)
      .find(([, path]) => path);
    return found
      ? [language, found[0], found[1]!]
      : [language, nameOf(usual[0]), `missing: ${usual[0].install}`];
  });
  const named = Object.entries(editor.options.get(languageServers)).flatMap(([mode, settings]) =>
    [settings ?? []]
      .flat()
      .map((setting: Partial<ServerSetting>) => setting.command?.at(0))
      .flatMap((name) =>
        name ? [[mode, name, namedProgram(name, projectRoot(directory), directory) ?? 'missing']] : [],
      ),
  );
  const programs = (list: readonly { command: string; install: string }[]): string[][] =>
    list.map((each) => [
      nameOf(each),
      inProject(nameOf(each), directory) ?? onPath(nameOf(each)) ?? `missing: ${each.install}`,
    ]);
  return [
    'Language servers',
    ...table([...named, ...servers]),
    '',
    'Servers for projects that are set up for them',
    ...table(programs(SERVERS.filter(({ needsRoot }) => needsRoot))),
    '',
    'Formatters',
    ...table(programs(FORMATTERS)),
    '',
    'Other programs',
    ...table(programs([{ command: 'git', install: "install git with your system's package manager" }])),
  ];
}

/** Facts under a title, in the report's layout. */
export function healthSection(title: string, rows: readonly (readonly string[])[]): string[] {
  return [title, ...table(rows)];
}

export const describeHealth = command({
  name: 'describe-health',
  doc: 'List the language servers and formatters that were found, for this file and for every language, and how to install the others.',
  run({ editor, buffer }) {
    const lines = [
      ...(buffer.file ? [...fileHealth(editor, buffer), ''] : []),
      ...languagesHealth(editor, buffer.directory),
    ];
    editor.windows.display(editor.buffers.fill('*Health*', `${lines.join('\n')}\n`), { select: true });
  },
});
