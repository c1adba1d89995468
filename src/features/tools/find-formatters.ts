// Which outside program formats a file.
import { basename } from 'node:path';
import { findUpward, projectRoot } from '../../api';
import { FORMATTERS, type KnownFormatter } from './formatter-table';
import { languageIdOf } from './language-ids';
import { inProject, namedProgram, onPath, type Program, runsProjectFile, type Subject } from './programs';
import { formatter } from './settings';

/** A formatter that can be run. */
export interface FormatterPlan extends Program, Pick<KnownFormatter, 'spaces' | 'tabs' | 'region'> {
  /** The user or the project chose it, so it goes before a language server. */
  readonly chosen: boolean;
}

function programOf({ command }: KnownFormatter): string {
  return command.split(' ', 1)[0];
}

/** The installed formatters for a file, the best first, and those that are not installed. */
export function findFormatters(subject: Subject): {
  plans: FormatterPlan[];
  missing: { name: string; install: string }[];
} {
  const { directory } = subject;
  const project = projectRoot(directory);
  const choice = subject.get(formatter);
  const base = (command: readonly string[], known?: KnownFormatter): Program => ({
    name: basename(command[0]),
    command,
    cwd: project,
    project,
    needsTrust: !!known?.runsCode || runsProjectFile(command, project, directory),
  });
  if (choice === 'server' || choice.length === 0) return { plans: [], missing: [] };
  const wanted = FORMATTERS.filter((each) =>
    choice === 'auto'
      ? each.languages.split(' ').includes(languageIdOf(subject))
      : programOf(each) === choice,
  );
  if (choice !== 'auto' && wanted.length === 0) {
    const [name, ...args] = [choice].flat();
    const known = FORMATTERS.find((each) => programOf(each) === basename(name));
    const program = namedProgram(name, project, directory);
    return program
      ? { plans: [{ ...base([program, ...args], known), chosen: true }], missing: [] }
      : { plans: [], missing: [{ name, install: known?.install ?? 'install it on PATH' }] };
  }
  const found = wanted.map((known) => {
    const [name, ...args] = known.command.split(' ');
    const own = inProject(name, directory);
    const program = own ?? onPath(name);
    const configured = !!known.configs && findUpward(directory, known.configs.split(' ')) !== null;
    const plan = program && {
      ...base([program, ...args], known),
      ...(configured ? {} : { spaces: known.spaces, tabs: known.tabs }),
      cwd: directory,
      region: known.region,
      chosen: choice !== 'auto' || configured || own !== undefined,
    };
    return { name, install: known.install, plan };
  });
  return {
    plans: found.flatMap(({ plan }) => plan || []).sort((a, b) => Number(b.chosen) - Number(a.chosen)),
    missing: found.filter(({ plan }) => !plan),
  };
}
