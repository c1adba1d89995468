// What an extension needs to add a motion, an operator or a text object to Vim's keys.
//
// Each is a command that hands its definition to whichever feature does modal editing. Only these few lines are in the
// core, so an init file can declare them without loading that feature for users of another keymap.
import { UserError } from '../../base/errors';
import type { Range } from '../../base/ranges';
import type { Buffer } from '../../buffer/buffer';
import { type Command, command, type CommandContext } from '../command';
import type { Editor } from '../editor';
import type { Installable } from '../extension';
import type { Window } from '../windows/window';

/** What a motion, an operator or a text object is run with. */
export interface VimContext {
  readonly editor: Editor;
  readonly buffer: Buffer;
  readonly window: Window;
  readonly signal: AbortSignal;
  /** The product of the counts typed; 1 if there is none. */
  readonly count: number;
  /** Whether a count was typed. */
  readonly counted: boolean;
  /** Asks the user something with `read`. When `.` repeats the command, it gives the same answer without asking. */
  ask<T>(read: () => Promise<T>): Promise<T>;
  /** The next character typed, which `.` remembers. Escape cancels the command. */
  readCharacter(): Promise<string>;
}

/** A way to move, which also tells an operator how far to reach. */
export interface VimMotion {
  readonly name: string;
  readonly doc: string;
  /** Whether an operator stops before the character reached (the default), takes it too, or takes whole lines. */
  readonly kind?: 'exclusive' | 'inclusive' | 'lines';
  /** Whether the place left goes into the jump list. */
  readonly jump?: boolean;
  /** The position to go to from `buffer.point`. Null fails, which stops a macro. */
  readonly move: (context: VimContext) => number | null | Promise<number | null>;
}

/** The text of a text object. With `lines`, it is all of the lines that the range touches. */
export interface VimObjectRange extends Range {
  readonly lines?: boolean;
}

/** A piece of text around the cursor, for an operator or for visual mode. */
export interface VimTextObject {
  readonly name: string;
  readonly doc: string;
  /** `selected` is the selection in visual mode, and otherwise null. A null result fails. */
  readonly select: (
    context: VimContext,
    selected: Range | null,
  ) => VimObjectRange | null | Promise<VimObjectRange | null>;
}

/** The text that an operator is given. Whole lines include the last one's line feed. */
export interface VimRegion extends Range {
  readonly kind: 'characters' | 'lines' | 'block';
  /** The range itself, or for a block, its part of each line. */
  ranges(): Iterable<Range>;
}

/** Something done to the text of a motion, a text object or a selection. Its key twice takes whole lines. */
export interface VimOperator {
  readonly name: string;
  readonly doc: string;
  /** False if `.` should not repeat it, as for one that changes nothing. */
  readonly repeatable?: boolean;
  /** Point is at the start of the region when it is called. */
  readonly apply: (context: VimContext, region: VimRegion) => void | Promise<void>;
}

/** The meeting place of these declarations and the feature that carries them out. */
export class ModalEditing {
  /** Set by that feature while it is on. */
  perform:
    ((definition: VimMotion | VimOperator | VimTextObject, context: CommandContext) => Promise<void>) | null =
    null;
}

function declare(definition: VimMotion | VimOperator | VimTextObject): Command & Installable {
  const { name, doc } = definition;
  return command({
    name,
    doc,
    hidden: true,
    modal: true,
    run(context) {
      const { perform } = context.editor.part(ModalEditing);
      if (!perform) throw new UserError(`${name} works only with Vim's keys`);
      return perform(definition, context);
    },
  });
}

/** Declares a motion, as a command to bind in the keymap `vim-motion`. */
export const vimMotion: (motion: VimMotion) => Command & Installable = declare;

/** Declares an operator, as a command to bind in the keymap `vim-operator`. */
export const vimOperator: (operator: VimOperator) => Command & Installable = declare;

/** Declares a text object, as a command to bind in the keymap `vim-object`. */
export const vimTextObject: (object: VimTextObject) => Command & Installable = declare;
