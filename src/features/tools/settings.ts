import { option, type OptionSchema } from '../../api';

/** How to start a language server, as the settings give it. */
export interface ServerSetting {
  readonly command: readonly string[];
  readonly languageId?: string;
  readonly initializationOptions?: object;
  /** What the server gets when it asks for its configuration. */
  readonly settings?: object;
  /** The files that mark the top of a project. */
  readonly roots?: readonly string[];
}

const STRINGS: OptionSchema = { type: 'array', items: { type: 'string' } };
const SERVER: OptionSchema = {
  type: 'object',
  properties: {
    command: STRINGS,
    languageId: { type: 'string' },
    initializationOptions: { type: 'object' },
    settings: { type: 'object' },
    roots: STRINGS,
  },
};

export const languageServers = option<
  Readonly<Record<string, ServerSetting | readonly ServerSetting[] | undefined>>
>({
  name: 'language-servers',
  doc: 'The language server, or list of servers, for each major mode, in place of the usual ones. An example is `{"python-mode": {"command": ["pylsp"]}}`, and an empty list means none.',
  type: 'object',
  additionalProperties: { ...SERVER, type: ['object', 'array'], items: SERVER },
  default: {},
});

export const formatter = option<string | readonly string[]>({
  name: 'formatter',
  doc: 'What formats a buffer: `auto`, `server`, the name of a usual formatter such as `prettier`, or a command as a list of words. A command reads the text and writes the result, and `{file}` in it stands for the file.',
  type: ['string', 'array'],
  items: { type: 'string' },
  default: 'auto',
});
