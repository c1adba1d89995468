import { option } from '../../api';

export const compileCommand = option({
  name: 'compile-command',
  doc: "The command that `compile` offers first. If empty, it is guessed from the project's files.",
  type: 'string',
  default: '',
});

export const compilationEnvironment = option<readonly string[]>({
  name: 'compilation-environment',
  doc: 'Variables for the commands that `compile` runs, each as NAME=VALUE.',
  type: 'array',
  items: { type: 'string' },
  default: ['FORCE_COLOR=1', 'CLICOLOR_FORCE=1', 'PAGER=cat'],
});

export const compilationAskAboutSave = option({
  name: 'compilation-ask-about-save',
  doc: "Whether `compile` asks before it saves the project's modified files.",
  type: 'boolean',
  default: true,
});
