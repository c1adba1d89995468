// The API as extensions get it. Init files are not type-checked, so each exported function first holds its arguments
// against its own declared types, which the build has written to `dist/signatures.json`. Built-in features import the
// unchecked functions, and pay nothing.
//
// A wrong argument never stops a call that would have worked: the call is made, and the user gets a warning that names
// the argument. If the call fails, its error names the argument instead. A declaration has no editor to warn in, so it
// keeps its warning until it is installed. Any other function without one refuses a first argument of the wrong kind.
import { existsSync, readFileSync } from 'node:fs';
import * as api from '../api';
import { shippedPath } from '../base/package-root';
import { type Shape, Shapes } from '../base/shape';
import { describeValue } from '../base/suggest';
import { Buffer } from '../buffer/buffer';
import { Marker } from '../buffer/marker';
import { mismatch } from '../buffer/options';
import { Editor } from '../editor/editor';
import { checkWhenInstalled } from '../editor/extension';
import { Window } from '../editor/windows/window';
import { attributeProblem } from '../faces/check-face';

interface Parameter {
  readonly name: string;
  readonly shape: Shape;
  readonly optional?: boolean;
  readonly rest?: boolean;
}

interface Signatures {
  readonly functions: Readonly<Record<string, readonly Parameter[]>>;
  readonly shapes: Shapes;
}

type Callable = (...args: unknown[]) => unknown;

/** What types can't say. */
const FURTHER_CHECKS: Readonly<Record<string, (...args: never[]) => string | undefined>> = {
  face: (_name, _doc, attributes: object | undefined) => attributeProblem(attributes ?? {}),
  option: (declared: api.Option) => {
    const wanted = declared.default !== undefined && mismatch(declared, declared.default);
    return wanted ? `its default must be ${wanted}, not ${describeValue(declared.default)}` : undefined;
  },
};

const MODE_DECLARERS = ['majorMode', 'languageMode'];

function checkModeOptions({ options, registrations }: Editor, mode: api.MajorMode): void {
  for (const [name, value] of Object.entries(mode.options ?? {})) {
    registrations.expect('option', name, mode.name);
    const declared = options.find(name);
    const wanted = declared && mismatch(declared, value);
    if (wanted)
      registrations.warn(`In ${mode.name}, \`${name}\` must be ${wanted}, not ${describeValue(value)}`);
  }
}

let signatures: Signatures | undefined;

function readSignatures(): Signatures {
  const path = shippedPath('dist', 'signatures.json');
  const { functions = {}, types = {} } = JSON.parse(existsSync(path) ? readFileSync(path, 'utf8') : '{}') as {
    functions?: Signatures['functions'];
    types?: Record<string, Shape>;
  };
  const classes = Object.entries({ Buffer, Editor, Window }).map(
    ([name, kind]) => [name, (value: unknown) => value instanceof kind] as const,
  );
  return { functions, shapes: new Shapes(types, Object.fromEntries(classes)) };
}

/** What is wrong with a call, and whether that is the kind of its first argument. Markers in `args` become positions. */
function inspect(name: string, args: unknown[]): { problem: string; fatal: boolean } | undefined {
  const { functions, shapes } = (signatures ??= readSignatures());
  let found: { problem: string; fatal: boolean } | undefined;
  functions[name]?.forEach(({ name: path, shape, optional, rest }, index) => {
    if (args[index] instanceof Marker && shape !== 'any' && shapes.fitsOutwardly(shape, 0))
      args[index] = Number(args[index]);
    const value = rest ? args.slice(index) : args[index];
    const problem =
      !(optional && (value === undefined || value === null)) && shapes.problem(shape, value, path);
    if (problem) found ??= { problem, fatal: index === 0 && !shapes.fitsOutwardly(shape, value) };
  });
  const further = !found && FURTHER_CHECKS[name]?.(...(args as never[]));
  return further ? { problem: further, fatal: false } : found;
}

function warnerAmong(args: readonly unknown[]): ((problem: string) => void) | undefined {
  for (const each of args) {
    if (each instanceof Editor) return each.registrations.warn;
    if (each instanceof Buffer) return (problem) => each.warn(problem);
  }
  return undefined;
}

function checked(name: string, original: Callable): Callable {
  return (...args) => {
    const found = inspect(name, args);
    if (!found) {
      const made = original(...args);
      if (MODE_DECLARERS.includes(name))
        checkWhenInstalled(made as object, (editor) => checkModeOptions(editor, made as api.MajorMode));
      return made;
    }
    const subject =
      typeof args[0] === 'string' ? args[0] : (args[0] as { name?: unknown } | null | undefined)?.name;
    const problem = `${name}(${typeof subject === 'string' ? JSON.stringify(subject.slice(0, 40)) : ''}): ${found.problem}`;
    const explain = (cause: unknown): never => {
      throw cause instanceof TypeError ? new TypeError(problem, { cause }) : cause;
    };
    let result: unknown;
    try {
      result = original(...args);
    } catch (error) {
      explain(error);
    }
    const warn = warnerAmong(args);
    if (warn) warn(problem);
    else if (
      typeof result === 'object' &&
      result &&
      ('install' in result || 'kind' in result || 'run' in result)
    )
      checkWhenInstalled(result, (editor) => editor.registrations.warn(problem));
    else if (found.fatal) throw new TypeError(problem);
    else process.emitWarning(problem);
    return result instanceof Promise ? result.catch(explain) : result;
  };
}

let made: typeof api | undefined;

/** The exports of `quire`, with the arguments of its functions checked. */
export function checkedApi(): typeof api {
  return (made ??= Object.fromEntries(
    Object.entries(api).map(([name, value]) => [
      name,
      typeof value === 'function' && /^[a-z]/.test(name) ? checked(name, value as Callable) : value,
    ]),
  ) as typeof api);
}
