// The command line.
import { readFileSync } from 'node:fs';
import { describeError, UserError } from '../base/errors';
import { shippedPath } from '../base/package-root';
import { runInTerminal } from './interactive';
import type { Startup } from './startup';

const USAGE = `Usage: quire [options] [+LINE[:COLUMN]] [FILE[:LINE[:COLUMN]]]...

  --keymap NAME|FILE   use this keymap
  --theme NAME|FILE    use this theme
  --read-only          open the files read-only
  --help, --version
`;

function parseArguments(args: readonly string[]): Startup {
  const startup: { keymap?: string; theme?: string; readOnly?: boolean; files: string[] } = { files: [] };
  for (let index = 0; index < args.length; index++) {
    const word = args[index];
    if (word === '--') return { ...startup, files: [...startup.files, ...args.slice(index + 1)] };
    if (word === '--keymap') startup.keymap = args[++index];
    else if (word === '--theme') startup.theme = args[++index];
    else if (word === '--read-only') startup.readOnly = true;
    else if (word.startsWith('-')) throw new UserError(`Unknown option ${word}. See quire --help.`);
    else startup.files.push(word);
  }
  return startup;
}

/** Runs the command line, and resolves with its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    if (args.includes('--help')) process.stdout.write(USAGE);
    else if (args.includes('--version')) {
      const { version } = JSON.parse(readFileSync(shippedPath('package.json'), 'utf8')) as {
        version: string;
      };
      process.stdout.write(`quire ${version}\n`);
    } else return await runInTerminal(parseArguments(args));
    return 0;
  } catch (error) {
    process.stderr.write(`quire: ${describeError(error)}\n`);
    return error instanceof UserError ? 2 : 1;
  }
}
