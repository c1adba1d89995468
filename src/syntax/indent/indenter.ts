import type { Indenter } from '../../buffer/providers';
import type { BufferSyntax } from '../buffer-syntax';

/** The indenter of a buffer whose mode has a language. It is made at mode set-up, so it must be light. */
export function createIndenter(_syntax: BufferSyntax): Indenter | undefined {
  return undefined;
}
