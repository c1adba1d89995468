import { type Registrations, Registry } from '../../base/registry';

/** Declarations that are wanted in order for every frame, and so are sorted only when they change. */
export class Ranked<T extends { readonly name: string }> extends Registry<T> {
  private sorted: readonly T[] | null = null;

  /** @internal */
  constructor(
    noun: string,
    registrations: Registrations,
    private readonly rank: (item: T) => number,
    private readonly onChange: () => void,
  ) {
    super(noun, registrations);
  }

  /** Lowest first. */
  get inOrder(): readonly T[] {
    return (this.sorted ??= this.all().sort((a, b) => this.rank(a) - this.rank(b)));
  }

  protected override changed(): void {
    this.sorted = null;
    this.onChange();
  }
}
