import { UserError } from '../../base/errors';
import type { Buffer } from '../../buffer/buffer';
import type { RichText } from '../../buffer/styled-text';
import { command } from '../../editor/command';
import { modeLineSegment } from '../../editor/render/mode-line';
import { majorMode } from '../../editor/modes';
import type { Child } from '../../editor/processes/processes';
import { face } from '../../faces/face';
import { locationListMode } from '../search/location-commands';

export const ANSI_COLORS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

/** The program that fills a buffer, and what the mode line says of it. */
export class JobStatus {
  /** Null once it has ended. */
  child: Child | null = null;
  label: RichText = '';

  constructor(private readonly buffer: Buffer) {}

  show(child: Child | null, label: RichText): void {
    this.child = child;
    this.label = label;
    this.buffer.touch();
  }
}

export const shellCommands = [
  command({
    name: 'shell-command',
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
    doc: 'Replace the region with what a shell command makes of it.',
    run: async (context) => (await import('./shell')).shellCommandOnRegion(context, true),
  }),
  command({
    name: 'kill-compilation',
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
  modeLineSegment({
    name: 'process',
    side: 'left',
    order: 35,
    render: ({ buffer }) => buffer.peek(JobStatus)?.label ?? null,
  }),
  ANSI_COLORS.flatMap((color) => [
    face(`ansi-color-${color}`, `Text that a program wrote in ${color}.`, { foreground: color }),
    face(`ansi-color-bright-${color}`, `Text that a program wrote in bright ${color}.`, {
      foreground: `bright-${color}`,
    }),
  ]),
];
