import { command, type CommandContext, locationListMode, majorMode, UserError } from '../../api';
import { JobStatus } from '../../api/internal';
import type { ShellOptions } from './shell';

export const shellCommands = [
  command({
    name: 'shell-command',
    title: 'Run Shell Command',
    doc: 'Run a shell command and show its output. With an argument, insert that. A final `&` runs it in the background.',
    run: async (context) => (await import('./shell')).shellCommand(context),
  }),
  command({
    name: 'async-shell-command',
    doc: 'Run a shell command in the background, with its output in a buffer.',
    run: async (context) => (await import('./shell')).asyncShellCommand(context),
  }),
  command({
    name: 'shell-command-on-region',
    doc: 'Give the region to a shell command and show its output. With an argument, replace the region with that.',
    run: async (context) => (await import('./shell')).shellCommandOnRegion(context, context.prefix !== null),
  }),
  command({
    name: 'shell-filter-region',
    destructive: true,
    doc: 'Replace the region with what a shell command makes of it.',
    run: async (context) => (await import('./shell')).shellCommandOnRegion(context, true),
  }),
  command({
    name: 'kill-compilation',
    destructive: true,
    doc: "Stop this buffer's compilation, search or background command, or else the latest that is running.",
    run({ editor, buffer }) {
      const child = [buffer, ...editor.buffers.all()]
        .map((each) => each.peek(JobStatus)?.child)
        .find(Boolean);
      if (!child) throw new UserError('No command is running');
      child.kill();
    },
  }),
  majorMode({
    name: 'shell-command-mode',
    label: 'Shell',
    doc: 'Follow the output of a command that runs in the background.',
    internal: true,
    parent: locationListMode,
  }),
];

/** For other features: asks for a shell command, runs it in a folder, and shows its output. */
export async function askAndRunShellCommand(context: CommandContext, options: ShellOptions): Promise<void> {
  await (await import('./shell')).askAndRun(context, options);
}
