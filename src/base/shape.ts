// Types as data, so that a value from code that nobody type-checked can be held against one.
import { closest, describeValue } from './suggest';

/** An object. Unless it is `open`, `fields` are all the keys that mean anything. */
interface Fields {
  readonly fields: Readonly<Record<string, Shape>>;
  readonly required: readonly string[];
  readonly open?: boolean;
}

/** A string is the result of `typeof`, or `null` or `any`. An `instance` names a class, and a `ref` another shape. */
export type Shape =
  | string
  | Fields
  | { readonly literal: unknown }
  | { readonly items: Shape }
  | { readonly either: readonly Shape[] }
  | { readonly all: readonly Shape[] }
  | { readonly instance: string }
  | { readonly ref: string };

/** Values may be long or refer to themselves, so only this much of one is looked at. */
const MAX_ITEMS = 50;
const MAX_DEPTH = 5;

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Holds values against shapes. */
export class Shapes {
  constructor(
    private readonly named: Readonly<Record<string, Shape>>,
    /** The classes that can be told exactly. For any other, every object that has a class will do. */
    private readonly classes: Readonly<Record<string, (value: unknown) => boolean>>,
  ) {}

  /** Whether the value is of the right kind, whatever is inside it. */
  fitsOutwardly(given: Shape, value: unknown): boolean {
    const shape = this.resolved(given);
    if (shape === 'number') return typeof value === 'number' && !Number.isNaN(value);
    if (typeof shape === 'string')
      return shape === 'any' || shape === (value === null ? 'null' : typeof value);
    if ('literal' in shape) return value === shape.literal;
    if ('items' in shape) return Array.isArray(value);
    if ('either' in shape) return shape.either.some((each) => this.fitsOutwardly(each, value));
    if (typeof value !== 'object' || value === null || Array.isArray(value) || value instanceof Promise)
      return false;
    return 'instance' in shape ? (this.classes[shape.instance]?.(value) ?? !isPlain(value)) : true;
  }

  /** The first thing that is wrong with a value, which messages call `path`. */
  problem(given: Shape, value: unknown, path: string, depth = 0): string | undefined {
    const shape = this.resolved(given);
    if (!this.fitsOutwardly(shape, value))
      return `\`${path}\` must be ${this.describe(shape)}, not ${describeValue(value)}`;
    if (typeof shape === 'string' || depth > MAX_DEPTH) return undefined;
    if ('fields' in shape) return this.fieldProblem(shape, value as Record<string, unknown>, path, depth);
    if ('items' in shape) {
      const items = (value as unknown[]).slice(0, MAX_ITEMS);
      return items
        .map((item, index) => this.problem(shape.items, item, `${path}[${index}]`, depth + 1))
        .find(Boolean);
    }
    if (!('either' in shape)) return undefined;
    const problems = shape.either
      .filter((each) => this.fitsOutwardly(each, value))
      .map((each) => this.problem(each, value, path, depth));
    return problems.includes(undefined) ? undefined : problems[0];
  }

  private fieldProblem(
    { fields, required, open }: Fields,
    value: Record<string, unknown>,
    path: string,
    depth: number,
  ): string | undefined {
    const known = Object.keys(fields);
    // What was made by a class or by the API has keys of its own.
    const madeByHand = isPlain(value) && !('install' in value || 'kind' in value);
    for (const key of !open && madeByHand ? Object.keys(value) : []) {
      if (Object.hasOwn(fields, key)) continue;
      const meant = closest(
        key,
        known.filter((each) => !(each in value)),
      );
      if (meant) return `\`${path}\` has an unknown key \`${key}\`; did you mean \`${meant}\`?`;
      // Where all is optional, it is a set of options. Anything else may carry more than is asked for.
      if (required.length === 0) return `\`${path}\` has an unknown key \`${key}\``;
    }
    for (const key of known) {
      const absent = (value[key] === undefined || value[key] === null) && !required.includes(key);
      const problem = !absent && this.problem(fields[key], value[key], `${path}.${key}`, depth + 1);
      if (problem) return problem;
    }
    return undefined;
  }

  /** The shape that a `ref` names, with the parts of an `all` joined. */
  private resolved(shape: Shape): Shape {
    if (typeof shape === 'string') return shape;
    if ('ref' in shape) return this.resolved(this.named[shape.ref]);
    if (!('all' in shape)) return shape;
    const parts = shape.all.map((each) => this.resolved(each));
    const objects = parts.filter((each): each is Fields => typeof each === 'object' && 'fields' in each);
    if (objects.length === 0) return 'any';
    return {
      fields: Object.assign({}, ...objects.map(({ fields }) => fields)) as Fields['fields'],
      required: objects.flatMap(({ required }) => required),
      open: objects.length < parts.length || objects.some(({ open }) => open),
    };
  }

  private describe(given: Shape): string {
    const shape = this.resolved(given);
    if (shape === 'boolean') return 'true or false';
    if (typeof shape === 'string') return shape === 'null' || shape === 'undefined' ? shape : `a ${shape}`;
    if ('literal' in shape) return JSON.stringify(shape.literal);
    if ('either' in shape) return [...new Set(shape.either.map((each) => this.describe(each)))].join(' or ');
    if ('instance' in shape) return `${/^[AEIO]/.test(shape.instance) ? 'an' : 'a'} ${shape.instance}`;
    if (!('fields' in shape)) return 'a list';
    return shape.required.length > 0 ? `{ ${shape.required.slice(0, 4).join(', ')} }` : 'an object';
  }
}
