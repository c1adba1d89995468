import { type Catalogue, type Disposer, Registry } from '../base/registry';
import type { Command } from './command';

/** What a command takes from the one that it redefines, unless it says otherwise. */
const INHERITED = [
  'topic',
  'role',
  'atEachCursor',
  'linewise',
  'dropsCursors',
  'joinsUndo',
  'repeatable',
  'keepsSearch',
] as const;

/** An editor's commands. */
export class Commands extends Registry<Command> {
  /** @internal While a built-in feature is installed, the topic of its commands that name none. */
  defaultTopic: string | undefined;

  override define(command: Command): Disposer {
    const lacking: Record<string, unknown> = {};
    const old: Partial<Command> | undefined = this.defaultTopic
      ? { topic: this.defaultTopic }
      : this.find(command.name);
    for (const key of INHERITED)
      if (command[key] === undefined && old?.[key] !== undefined) lacking[key] = old[key];
    return super.define(Object.keys(lacking).length > 0 ? { ...command, ...lacking } : command);
  }

  /** @internal */
  override addCatalogue(catalogue: Catalogue<Command>): void {
    const topic = this.defaultTopic;
    const filed = (command: Command): Command =>
      command.topic ? command : Object.assign(command, { topic });
    super.addCatalogue({
      find(name) {
        const command = catalogue.find(name);
        return command && filed(command);
      },
      all: () => [...catalogue.all()].map(filed),
    });
  }
}
