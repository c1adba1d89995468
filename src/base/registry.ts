import { UserError } from './errors';
import { describeValue, unknownName } from './suggest';

/** Undoes a registration. Calling it twice is harmless. */
export type Disposer = () => void;

/** @internal What one declaration may refer to by name. */
export type NameKind = 'command' | 'mode' | 'keymap' | 'option';

/** Remembers what a piece of code registers, so that reloading that code can take it all back. */
export class Registrations {
  /** @internal How many hook functions and declarations have been added that the editor may call unasked. */
  callbacks = 0;
  private collected: Disposer[] | null = null;

  constructor(
    /** Tells the user, once, of a wrong value that did no harm. `stillWrong` is asked when the running code has settled. */
    readonly warn: (problem: string, stillWrong?: () => boolean) => void = () => {},
    /** @internal Warns unless something of that kind and name exists once the running code has settled. `user` names it. */
    readonly expect: (kind: NameKind, name: string, user: string) => void = () => {},
  ) {}

  /** @internal The mode that a last argument `{ mode }` names. Anything else there is reported, and names none. */
  modeIn(where: { readonly mode?: string }, user: string): string | undefined {
    if (typeof where !== 'object' || Object.keys(where).some((key) => key !== 'mode'))
      this.warn(`${user} is for every mode: name one as { mode: NAME }, not as ${describeValue(where)}`);
    return where.mode;
  }

  /** Notes a registration, and returns its disposer. */
  add(dispose: Disposer): Disposer {
    this.collected?.push(dispose);
    return dispose;
  }

  /** Runs `work`, adding the disposer of each registration made meanwhile to `into`. */
  async collect(into: Disposer[], work: () => void | Promise<void>): Promise<void> {
    const outer = this.collected;
    this.collected = into;
    try {
      await work();
    } finally {
      this.collected = outer;
    }
  }
}

/** Declarations that are made only when one of them is asked for. */
export interface Catalogue<T> {
  find(name: string): T | undefined;
  all(): Iterable<T>;
}

/** The kinds of declaration that run no code until the user asks. */
const PASSIVE = ['command', 'option', 'face'];

/** Named declarations. A later one hides an earlier one of its name until it is disposed of. */
export class Registry<T extends { readonly name: string }> {
  private readonly stacks = new Map<string, T[]>();
  private readonly catalogues: Catalogue<T>[] = [];

  constructor(
    private readonly noun: string,
    protected readonly registrations: Registrations,
  ) {}

  /** Adds a declaration. The result removes it. */
  define(item: T): Disposer {
    const stack = this.stacks.get(item.name) ?? [];
    this.stacks.set(item.name, stack);
    stack.push(item);
    if (!PASSIVE.includes(this.noun)) this.registrations.callbacks++;
    this.changed();
    return this.registrations.add(() => {
      if (!stack.includes(item)) return;
      stack.splice(stack.lastIndexOf(item), 1);
      if (stack.length === 0) this.stacks.delete(item.name);
      this.changed();
    });
  }

  /** @internal Adds a catalogue for good. Whatever is defined lies over it. */
  addCatalogue(catalogue: Catalogue<T>): void {
    this.catalogues.push(catalogue);
  }

  /** The declaration of that name, if any. */
  find(name: string): T | undefined {
    let item = this.stacks.get(name)?.at(-1);
    for (let index = this.catalogues.length - 1; !item && index >= 0; index--)
      item = this.catalogues[index].find(name);
    return item;
  }

  /** The declaration of that name, or a `UserError`. */
  require(name: string): T {
    const item = this.find(name);
    if (item) return item;
    const known = this.all().map((each) => each.name);
    throw new UserError(unknownName(this.noun, name, known).replace(/^u/, 'U'));
  }

  /** Every declaration in force, oldest name first. */
  all(): T[] {
    const defined = this.defined();
    if (this.catalogues.length === 0) return defined;
    const items = [...this.catalogues.flatMap((catalogue) => [...catalogue.all()]), ...defined];
    return [...new Map(items.map((item) => [item.name, item])).values()];
  }

  /** @internal Those in force that come from no catalogue, oldest name first. */
  defined(): T[] {
    return [...this.stacks.values()].map((stack) => stack[stack.length - 1]);
  }

  protected changed(): void {}
}
