import { UserError } from '../base/errors';
import { type Disposer, type Registrations, Registry } from '../base/registry';
import { describeValue } from '../base/suggest';
import type { Mode } from './mode';

/** The values that an option takes, in the subset of JSON Schema that Quire checks. */
export interface OptionSchema {
  readonly type?: JsonType | readonly JsonType[];
  readonly enum?: readonly (string | number | boolean | null)[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly items?: OptionSchema;
  readonly properties?: Readonly<Record<string, OptionSchema>>;
  readonly additionalProperties?: OptionSchema;
}

export type JsonType = 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object' | 'null';

/** A typed, documented setting. */
export interface Option<T = unknown> extends OptionSchema {
  readonly name: string;
  /** Its first sentence is the summary. */
  readonly doc: string;
  readonly default: T;
  /** What a value should be, if it is not that. For values that fit the schema but do nothing, which get a warning. */
  readonly advise?: (value: never) => string | false;
}

/** Declares an option. */
export function option<T>(declaration: Option<T>): Option<T> & { readonly kind: 'option' } {
  return { kind: 'option', ...declaration };
}

function hasType(value: unknown, type: JsonType): boolean {
  if (type === 'integer') return Number.isInteger(value);
  return type === (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);
}

/** What `schema` asks for, as in "must be …", if `value` does not fit it; else null. */
export function mismatch(schema: OptionSchema, value: unknown): string | null {
  if (schema.enum && !schema.enum.includes(value as null)) {
    return `one of ${schema.enum.map((choice) => JSON.stringify(choice)).join(', ')}`;
  }
  const types = [schema.type ?? []].flat();
  if (types.length > 0 && !types.some((type) => hasType(value, type))) {
    return types
      .map((type) => (type === 'null' ? type : `${/^[aio]/.test(type) ? 'an' : 'a'} ${type}`))
      .join(' or ');
  }
  if (typeof value === 'number' && value < (schema.minimum ?? -Infinity)) return `at least ${schema.minimum}`;
  if (typeof value === 'number' && value > (schema.maximum ?? Infinity)) return `at most ${schema.maximum}`;
  if (typeof value !== 'object' || value === null) return null;
  for (const [key, item] of Object.entries(value)) {
    const part = Array.isArray(value)
      ? schema.items
      : (schema.properties?.[key] ?? schema.additionalProperties);
    const wanted = part && mismatch(part, item);
    if (wanted)
      return Array.isArray(value)
        ? `an array of which each item is ${wanted}`
        : `an object whose "${key}" is ${wanted}`;
  }
  return null;
}

/** Values by mode name, then by option name. The empty mode name holds the global ones. */
export type Settings = ReadonlyMap<string, Map<string, unknown>>;

/** An editor's options: their declarations, and their global and per-mode values. */
export class Options extends Registry<Option> {
  /** Goes up whenever a value may have changed. */
  revision = 0;
  /** By mode name, then option name. The empty mode name holds the global values. The last value wins. */
  private readonly values = new Map<string, Map<string, { value: unknown }[]>>();

  /** What the configuration files say. It lies under `values`. */
  private settings: Settings = new Map();
  /** What the keymap puts in place of options' defaults, in some modes. */
  private modeDefaults: Settings = new Map();

  constructor(registrations: Registrations) {
    super('option', registrations);
  }

  /**
   * The value in `mode`, or the global one. From the mode up through its parents, the user's setting for a
   * mode comes before that mode's own; then come the global setting and the default.
   */
  get<T>(option: Option<T> | string, mode?: Mode): T {
    const { name, default: fallback } = this.resolve(option);
    for (let each = mode; each; each = each.parent) {
      const set = this.values.get(each.name)?.get(name)?.at(-1);
      if (set) return set.value as T;
      const configured = this.settings.get(each.name);
      if (configured?.has(name)) return configured.get(name) as T;
      if (each.options && name in each.options) return each.options[name] as T;
    }
    const set = this.values.get('')?.get(name)?.at(-1);
    if (set) return set.value as T;
    const configured = this.settings.get('');
    if (configured?.has(name)) return configured.get(name) as T;
    for (let each = this.modeDefaults.size > 0 ? mode : undefined; each; each = each.parent) {
      const defaults = this.modeDefaults.get(each.name);
      if (defaults?.has(name)) return defaults.get(name) as T;
    }
    return fallback;
  }

  /** Adds an option. A configured value that does not fit it is dropped. */
  override define(declared: Option): Disposer {
    for (const values of this.settings.values())
      if (values.has(declared.name) && mismatch(declared, values.get(declared.name)))
        values.delete(declared.name);
    return super.define(declared);
  }

  /** @internal Replaces what the configuration files say. They may name options that are declared later. */
  configure(settings: Settings, modeDefaults: Settings = new Map()): void {
    this.modeDefaults = modeDefaults;
    this.settings = settings;
    this.changed();
  }

  /** Sets the global value, or the value in one mode. The result takes the setting back. */
  set<T>(option: Option<T> | string, value: T, where: { mode?: string } = {}): Disposer {
    const { name } = this.check(option, value);
    const mode = this.registrations.modeIn(where, `The value of \`${name}\``) ?? '';
    if (mode) this.registrations.expect('mode', mode, `The value of \`${name}\``);
    const byName = this.values.get(mode) ?? new Map<string, { value: unknown }[]>();
    const entry = { value };
    this.values.set(mode, byName.set(name, [...(byName.get(name) ?? []), entry]));
    this.changed();
    return this.registrations.add(() => {
      byName.set(name, byName.get(name)?.filter((each) => each !== entry) ?? []);
      this.changed();
    });
  }

  /** The option's declaration. Throws a `UserError` if `value` does not fit it. */
  check<T>(option: Option<T> | string, value: unknown): Option<T> {
    const declared = this.resolve(option);
    const wanted = mismatch(declared, value);
    if (wanted) throw new UserError(`\`${declared.name}\` must be ${wanted}, not ${JSON.stringify(value)}`);
    const better = declared.advise?.(value as never);
    if (better)
      this.registrations.warn(`\`${declared.name}\` should be ${better}, not ${describeValue(value)}`);
    return declared;
  }

  protected override changed(): void {
    this.revision++;
  }

  private resolve<T>(option: Option<T> | string): Option<T> {
    if (typeof option !== 'string') return option;
    if (option.endsWith('-mode') && !this.find(option))
      throw new UserError(`Unknown option \`${option}\`; a minor mode is set with \`editor.modes.toggle\``);
    return this.require(option) as Option<T>;
  }
}
