/** A failure that is the user's to fix. Its message goes to the echo area, with no stack. */
export class UserError extends Error {
  override name = 'UserError';
}

/** Thrown when the user cancels a prompt or a running command. */
export class Quit extends UserError {
  override name = 'Quit';

  constructor() {
    super('Quit');
  }
}

/** The `code` of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' ? code : undefined;
}

/** One line that names the cause of anything thrown. System errors lose their code and call name. */
export function describeError(error: unknown): string {
  const message = (error as { message?: unknown } | null)?.message;
  if (typeof message !== 'string') return String(error);
  const system = /^E[A-Z0-9]+: ([^,]+)/.exec(message);
  return system ? system[1] : message.split('\n', 1)[0];
}
