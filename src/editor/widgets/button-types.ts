import { UserError } from '../../base/errors';
import type { FaceRef } from '../../faces/face';
import type { Keymap } from '../../keys/keymap';
import type { Button } from './buttons';
import type { Editor } from '../editor';
import type { HelpEcho } from '../input/pointer';

/** What pushing a button does. */
export type ButtonAction = (button: Button, editor: Editor) => void | Promise<void>;

/** The properties of a button or of a type of button. Any other name may be used to carry data. */
export interface ButtonProperties {
  /** The name of the type that supplies what is left out here; `button` by default. */
  readonly type?: string;
  readonly action?: ButtonAction;
  /** Runs in place of `action` when the button is clicked. */
  readonly 'mouse-action'?: ButtonAction;
  /** Null leaves the text as it looks. */
  readonly face?: FaceRef | null;
  readonly 'mouse-face'?: FaceRef | null;
  /** A keymap or its name, in place of `button-map`. */
  readonly keymap?: Keymap | string;
  readonly 'help-echo'?: HelpEcho;
  /** Whether the left mouse button pushes it, as the middle one always does. True by default. */
  readonly 'follow-link'?: boolean | 'mouse-face' | ((pos: number) => boolean);
  /** `forward-button` and `backward-button` pass over it. */
  readonly skip?: boolean;
  readonly [name: string]: unknown;
}

/** The type that all others descend from. */
export const ROOT_TYPE = 'button';

const ROOT_PROPERTIES: ButtonProperties = {
  face: 'button',
  'mouse-face': 'highlight',
  keymap: 'button-map',
  'help-echo': 'Click, or press RET, to push this button',
  'follow-link': true,
};

/** An editor's types of button. */
export class ButtonTypes {
  private readonly types = new Map<string, ButtonProperties>([[ROOT_TYPE, ROOT_PROPERTIES]]);

  /** @internal */
  constructor(private readonly changed: (type: string) => void) {}

  /** Defines a type. It copies its supertype's properties now, and does not follow later changes to them. */
  define(name: string, properties: ButtonProperties & { readonly supertype?: string } = {}): void {
    const { supertype = ROOT_TYPE } = properties;
    if (this.isSubtype(supertype, name))
      throw new UserError(`The button type \`${name}\` can't descend from itself`);
    const existed = this.types.has(name);
    this.types.set(name, { ...this.properties(supertype), ...properties, supertype });
    if (existed) this.changed(name);
  }

  /** All that a type sets or has inherited. Throws a `UserError` if there is no such type. */
  properties(type: string): ButtonProperties {
    const found = this.types.get(type);
    if (!found) throw new UserError(`Unknown button type \`${type}\``);
    return found;
  }

  get(type: string, name: string): unknown {
    const properties = this.properties(type);
    return Object.hasOwn(properties, name) ? properties[name] : undefined;
  }

  /** Changes a type, and with it each of its buttons that has no value of its own. */
  put(type: string, name: string, value: unknown): void {
    if (name === 'supertype') throw new UserError("A button type's supertype is fixed when it is defined");
    this.types.set(type, { ...this.properties(type), [name]: value });
    this.changed(type);
  }

  /** Whether `type` is `supertype` or descends from it. */
  isSubtype(type: string, supertype: string): boolean {
    const parent = this.get(type, 'supertype') as string | undefined;
    return type === supertype || (parent !== undefined && this.isSubtype(parent, supertype));
  }
}
