/**
 * Empties Node's stack of callbacks. Node dies if code that is aborted leaves it unbalanced, and resets it only after
 * an uncaught exception.
 */
export function resetCallbackStack(): void {
  if (!process.hasUncaughtExceptionCaptureCallback()) process.setUncaughtExceptionCaptureCallback(() => {});
  (process as unknown as { _fatalException(error: Error): void })._fatalException(new Error('Stopped'));
  process.setUncaughtExceptionCaptureCallback(null);
}
