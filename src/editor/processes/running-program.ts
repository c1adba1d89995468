/** A buffer's part that names a program which would end with it. The user is then asked before closing or quitting. */
export class RunningProgram {
  /** Null while nothing would be lost. */
  name: () => string | null = () => null;
}
