// Which language servers serve a file, and from which root.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { findUpward, modeLineage, projectRoot } from '../../api';
import { languageIdsOf } from './language-ids';
import {
  ancestors,
  inProject,
  isInside,
  namedProgram,
  onPath,
  type Program,
  runsProjectFile,
  type Subject,
} from './programs';
import { type KnownServer, SERVERS } from './server-table';
import { languageServers, type ServerSetting } from './settings';

/** A server that can be started. */
export interface ServerPlan extends Program, ServerSetting {
  readonly root: string;
  /** It runs beside the language's main server. */
  readonly companion?: boolean;
}

/** What was found for a file. */
export interface ServerSearch {
  /** The main server first. */
  readonly plans: readonly ServerPlan[];
  /** Those that were wanted and are not installed. */
  readonly missing: readonly {
    readonly name: string;
    readonly install: string;
    /** The settings asked for it. */
    readonly named?: boolean;
    /** The file is under one of the manifests that it works from. */
    readonly rooted?: boolean;
  }[];
}

function programOf({ command }: KnownServer): string {
  return command.split(' ', 1)[0];
}

function knownFor(subject: Subject): KnownServer[] {
  const groups = languageIdsOf(subject).map((id) =>
    SERVERS.filter(({ languages }) => languages.split(' ').includes(id)),
  );
  return groups.find((group) => group.length > 0) ?? [];
}

/** The nearest folder with a manifest, but none above the repository or inside an installed package. */
function markedRoot(directory: string, groups: readonly string[] = []): string | undefined {
  const start = directory.replace(/\/node_modules(\/.*)?$/, '') || '/';
  const top = findUpward(start, ['.git', '.hg', '.jj']) ?? '/';
  return groups
    .map((group) => findUpward(start, group.split(' ')))
    .find((root): root is string => root !== null && isInside(root, top));
}

function isRecentEnough(program: string, { since }: KnownServer): boolean {
  if (!since) return true;
  try {
    const manifest = readFileSync(join(dirname(realpathSync(program)), '..', 'package.json'), 'utf8');
    return parseInt((JSON.parse(manifest) as { version: string }).version) >= since;
  } catch {
    return false;
  }
}

/** Where a server of the table is installed, if it is. */
export function locateServer(
  known: KnownServer,
  directory: string,
  places = [inProject, onPath],
): string | undefined {
  return places
    .map((find) => find(programOf(known), directory))
    .find((path) => path && isRecentEnough(path, known));
}

/** Objects merged at every depth, with the second's values winning. */
function merged(base: unknown, own: unknown): unknown {
  const isMap = (value: unknown): value is Record<string, unknown> =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  if (!isMap(base) || !isMap(own)) return own === undefined ? base : own;
  return Object.fromEntries(
    Object.keys({ ...base, ...own }).map((key) => [key, merged(base[key], own[key])]),
  );
}

function planOf(
  { directory }: Subject,
  command: readonly string[],
  known: Partial<KnownServer>,
  setting?: ServerSetting,
): ServerPlan {
  const around = projectRoot(directory);
  const root = markedRoot(directory, setting?.roots ? [setting.roots.join(' ')] : known.roots) ?? around;
  const project = isInside(root, around) ? around : root;
  const { runsCode = [] } = known;
  return {
    name: basename(command[0]),
    command,
    root,
    project,
    // The relative paths in a user's command start at the top of the project.
    cwd: setting ? around : root,
    companion: known.companion,
    languageId: setting?.languageId,
    initializationOptions: merged(known.initializationOptions, setting?.initializationOptions) as object,
    settings: merged(
      typeof known.settings === 'function' ? known.settings(root) : known.settings,
      setting?.settings,
    ) as object,
    needsTrust:
      runsCode === true ||
      runsProjectFile(command, around, directory) ||
      runsProjectFile(command, project, directory) ||
      ancestors(directory).some((folder) => runsCode.some((path) => existsSync(join(folder, path)))),
  };
}

/** A server that the table knows gets the table's settings and its need of trust, however the user starts it. */
function fromSettings(subject: Subject, settings: readonly ServerSetting[]): ServerSearch {
  const { directory } = subject;
  const roots = knownFor(subject).find(({ needsRoot }) => !needsRoot)?.roots;
  const found = settings.map((setting) => {
    const [name, ...args] = setting.command;
    const known = SERVERS.find((each) => setting.command.some((word) => basename(word) === programOf(each)));
    const program = namedProgram(name, projectRoot(directory), directory);
    const plan = program ? planOf(subject, [program, ...args], known ?? { roots }, setting) : undefined;
    return { plan, name, install: known?.install ?? 'install it on PATH', named: true };
  });
  return { plans: found.flatMap(({ plan }) => plan ?? []), missing: found.filter(({ plan }) => !plan) };
}

function fromTable(subject: Subject): ServerSearch {
  const { directory } = subject;
  const fitting = knownFor(subject).filter((each) => !each.needsRoot || markedRoot(directory, each.roots));
  const mains = fitting.filter(({ companion }) => !companion);
  const roles = [mains, ...fitting.filter(({ companion }) => companion).map((each) => [each])];
  const firstInstalled = (choices: readonly KnownServer[]): ServerPlan | undefined => {
    for (const find of [inProject, onPath]) {
      for (const known of choices) {
        const program = locateServer(known, directory, [find]);
        if (program) return planOf(subject, [program, ...known.command.split(' ').slice(1)], known);
      }
    }
    return undefined;
  };
  const found = roles
    .filter((role) => role.length > 0)
    .map((role) => [role[0], firstInstalled(role)] as const);
  return {
    plans: found.flatMap(([, plan]) => plan ?? []),
    missing: found.flatMap(([known, plan]) =>
      plan
        ? []
        : { name: programOf(known), install: known.install, rooted: !!markedRoot(directory, known.roots) },
    ),
  };
}

/** The servers for a file: those that the settings name for its mode, or else the usual ones that are installed. */
export function findServers(subject: Subject): ServerSearch {
  const isComplete = (setting: Partial<ServerSetting>): boolean => !!setting.command?.length;
  const own = modeLineage(subject.mode)
    .map((mode) => subject.get(languageServers)[mode])
    .find((each) => each && (Array.isArray(each) || isComplete(each as ServerSetting)));
  return own ? fromSettings(subject, [own].flat().filter(isComplete)) : fromTable(subject);
}
