import type { NameKind } from '../../base/registry';
import { unknownName } from '../../base/suggest';
import type { Editor } from '../editor';
import { displayWarning } from './warnings';

/** A loop that goes wrong in ever new ways stops being reported here. */
const MAX_REPORTS = 100;

/** Warns of the wrong values that extensions give the API, each once. */
export class WrongValues {
  private readonly reported = new Set<string>();
  private readonly waiting = new Map<string, (() => boolean) | undefined>();
  private holds = 0;

  constructor(private readonly editor: Editor) {}

  /** The warning comes a moment later, since a frame may be being drawn, and a name may be about to be declared. */
  report(problem: string, stillWrong?: () => boolean): void {
    if (this.reported.has(problem) || this.reported.size >= MAX_REPORTS) return;
    const first = this.waiting.size === 0;
    this.waiting.set(problem, stillWrong);
    if (first)
      this.editor.scheduler.spawn('reporting a wrong value', () =>
        Promise.resolve().then(() => this.flush()),
      );
  }

  /** Reports a name that nothing of its kind has. */
  expect(kind: NameKind, name: string, user: string): void {
    const { commands, options, modes, keymaps } = this.editor;
    const registries =
      kind === 'command' ? [commands] : kind === 'option' ? [options] : [modes.major, modes.minor];
    const exists = (each: string): boolean => registries.some((registry) => registry.find(each));
    // A keymap may have any name, so it is wrong only if it seems meant for a mode.
    const wrong = (): boolean =>
      !exists(name) &&
      (kind !== 'keymap' ||
        (!keymaps.scheme.maps.has(name) && (name.endsWith('-mode') || exists(`${name}-mode`))));
    if (!wrong()) return;
    const known = registries.flatMap((registry) => registry.all().map((each) => each.name));
    this.report(`${user} names an ${unknownName(kind === 'keymap' ? 'mode' : kind, name, known)}`, wrong);
  }

  /** Keeps the warnings back while `work` runs, as an init file does, which may use a name before declaring it. */
  async holding<T>(work: () => Promise<T>): Promise<T> {
    this.holds++;
    try {
      return await work();
    } finally {
      this.holds--;
      this.flush();
    }
  }

  private flush(): void {
    if (this.holds > 0) return;
    for (const [problem, stillWrong] of this.waiting) {
      this.waiting.delete(problem);
      if (stillWrong?.() === false || this.reported.size >= MAX_REPORTS) continue;
      this.reported.add(problem);
      displayWarning(this.editor, 'api', problem);
    }
  }
}
