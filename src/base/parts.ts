/** The class of a part. If its instances have a `dispose` method, it runs when the owner closes. */
export type PartClass<Owner, T> = new (owner: Owner) => T;

/** State that a feature keeps per editor or per buffer: one instance of each class, made on first use. */
export class Parts<Owner> {
  private readonly made = new Map<unknown, unknown>();

  constructor(private readonly owner: Owner) {}

  get<T>(part: PartClass<Owner, T>): T {
    if (!this.made.has(part)) this.made.set(part, new part(this.owner));
    return this.made.get(part) as T;
  }

  /** The part, only if it has been made. */
  peek<T>(part: PartClass<Owner, T>): T | undefined {
    return this.made.get(part) as T | undefined;
  }

  dispose(): void {
    for (const part of [...this.made.values()].reverse()) (part as { dispose?: () => void }).dispose?.();
    this.made.clear();
  }
}
