// The JSON Schemas of the configuration files. An init file may declare more commands, options, modes and faces,
// so the built-in names are offered for completion but are not the only ones allowed.

const SCHEMA_KEYS = [
  'type',
  'enum',
  'minimum',
  'maximum',
  'items',
  'properties',
  'additionalProperties',
  'default',
];

const ref = (name) => ({ $ref: `#/definitions/${name}` });
const each = (items, schemaOf) => Object.fromEntries(items.map((item) => [item.name, schemaOf(item)]));
const oneOrMany = (schema) => ({ anyOf: [schema, { type: 'array', items: schema }] });

/** What keymap and theme files share. */
function extendable(title, names, properties, definitions) {
  return {
    title,
    type: 'object',
    allowComments: true,
    allowTrailingCommas: true,
    properties: {
      $schema: { type: 'string' },
      description: { type: 'string', description: 'Shown beside its name when one is chosen.' },
      extends: {
        description: 'What this file lies over: names, or paths relative to it.',
        ...oneOrMany({ type: 'string', minLength: 1, examples: names }),
      },
      ...properties,
    },
    additionalProperties: false,
    definitions,
  };
}

export function settingsSchema({ options, majorModes, minorModes }) {
  const switches = minorModes.filter(({ internal }) => !internal);
  const properties = {
    ...each(switches, ({ doc }) => ({ description: doc, type: 'boolean' })),
    ...each(options, (option) => ({
      description: option.doc,
      ...Object.fromEntries(SCHEMA_KEYS.map((key) => [key, option[key]])),
    })),
  };
  const inMode = Object.keys(properties).map((name) => [name, { $ref: `#/properties/${name}` }]);
  return {
    title: 'Quire settings',
    type: 'object',
    allowComments: true,
    allowTrailingCommas: true,
    properties: {
      $schema: { type: 'string' },
      modes: {
        description: 'Options for one major mode and those that descend from it.',
        type: 'object',
        properties: each(majorModes, () => ref('options')),
        additionalProperties: ref('options'),
      },
      ...properties,
    },
    definitions: { options: { type: 'object', properties: Object.fromEntries(inMode) } },
  };
}

export function keymapSchema({ commands, majorModes, minorModes }) {
  const properties = {
    global: ref('bindings'),
    modes: {
      description: 'Bindings for one major or minor mode.',
      type: 'object',
      properties: each([...majorModes, ...minorModes], () => ref('bindings')),
      additionalProperties: ref('bindings'),
    },
    settings: { description: 'Global option values that go with these keys.', type: 'object' },
    modeDefaults: {
      description: 'Option values by major mode, which count where nothing else gives the option a value.',
      type: 'object',
    },
  };
  const terminal = {
    description: 'More bindings and settings, for a terminal and for a session with `terminalDefaults`.',
    type: 'object',
  };
  return extendable(
    'Quire keymap',
    ['emacs', 'standard', 'vim'],
    { ...properties, terminal },
    {
      bindings: {
        description:
          "Keys in Emacs's notation, each with a command's name, other keys to type, or null for none.",
        type: 'object',
        additionalProperties: {
          type: ['string', 'object', 'null'],
          properties: { keys: { type: 'string' } },
          required: ['keys'],
          examples: commands.map(({ name }) => name),
        },
      },
    },
  );
}

export function themeSchema({ faces }) {
  const flag = { type: 'boolean' };
  const properties = {
    blendsWith: {
      description:
        "On a terminal with such a background, the `default` face keeps the terminal's own colours.",
      enum: ['dark', 'light'],
    },
    palette: { description: 'Names for colours.', type: 'object', additionalProperties: ref('color') },
    faces: {
      type: 'object',
      properties: each(faces, ({ doc }) => ({ description: doc, ...ref('face') })),
      additionalProperties: ref('face'),
    },
  };
  return extendable(
    'Quire theme',
    ['dark', 'light', 'high-contrast', 'terminal', 'ember', 'parchment'],
    properties,
    {
      color: {
        description:
          "`#rrggbb`, `#rgb`, a name from the palette, one of the terminal's 16 colours, or `default`.",
        type: 'string',
        pattern: '^(#([0-9a-fA-F]{3}){1,2}|[^#].*)$',
      },
      face: {
        type: 'object',
        properties: {
          foreground: ref('color'),
          background: ref('color'),
          bold: flag,
          faint: flag,
          italic: flag,
          underline: { enum: [true, false, 'line', 'curly', 'double', 'dotted', 'dashed'] },
          underlineColor: ref('color'),
          strikeThrough: flag,
          inverse: flag,
          extend: flag,
          inherit: oneOrMany({ type: 'string' }),
        },
        additionalProperties: false,
      },
    },
  );
}
