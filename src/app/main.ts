// The command line.
import { readFileSync } from 'node:fs';
import { describeError, errorCode } from '../base/errors';
import { shippedPath } from '../base/package-root';
import { parseArguments, UsageError } from './arguments';
import { runInTerminal } from './interactive';

const USAGE = `Usage: quire [options] [+LINE[:COL]] [FILE[:LINE[:COL]] | DIRECTORY | -]...
       quire --batch [--keys KEYS | --command NAME]... [FILE | -]...
       quire --script FILE.ts|FILE.js [FILE]...
       quire --health [FILE | DIRECTORY]...

  -q, --no-init       ignore your settings, keymap, theme and init file
  --keymap NAME|FILE  emacs, or standard for C-s, C-q, C-z, C-x, C-c and C-v
  --theme NAME|FILE   dark, light, high-contrast, terminal, ember or parchment
  --init FILE         run this init file in place of your own
  --read-only         open the files read-only
  --restore           bring back this project's last files and windows
  --record FILE       write what you do as a script for --script
  --health            check language servers, formatters and the terminal
  --help, --version

With --batch or --script, which need no terminal:
  --keys KEYS         press keys, such as 'C-x h C-M-\\'
  --command NAME      run a command
  --size 80x24        the size of the screen
  --print WHAT        at the end, print text, screen, ansi or svg

In the editor, C-x C-s saves, C-x C-c quits and C-h ? helps.
Exit status: 0 done, 1 a command or script failed, 2 wrong usage.
`;

function version(): string {
  return (JSON.parse(readFileSync(shippedPath('package.json'), 'utf8')) as { version: string }).version;
}

/** A reader that has gone, as `head` does, is no failure. Any other loss of output is. */
function guardOutput(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    if (errorCode(error) === 'EPIPE') return;
    process.stderr.write(`quire: could not write the output: ${describeError(error)}\n`);
    process.exit(1);
  });
}

/** Runs the command line, and resolves with its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    const parsed = parseArguments(args);
    if (parsed.action === 'edit') return await runInTerminal(parsed);
    guardOutput();
    if (parsed.action === 'batch') return await (await import('./batch')).runBatch(parsed);
    if (parsed.action === 'script') return await (await import('./script')).runScript(parsed);
    if (parsed.action === 'health') return await (await import('./health')).runHealth(parsed);
    process.stdout.write(parsed.action === 'help' ? USAGE : `quire ${version()}\n`);
    return 0;
  } catch (error) {
    const wrongUsage = error instanceof UsageError;
    const { tell } = await import('./unattended');
    tell(`quire: ${describeError(error)}${wrongUsage ? '\nSee quire --help.' : ''}`);
    return wrongUsage ? 2 : 1;
  }
}
