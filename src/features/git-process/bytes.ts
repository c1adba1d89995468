// Git's names and messages are bytes. As text, a byte that is not UTF-8 is a lone surrogate, as it is in a buffer.
import { fileNameBytes, fileNameFromBytes } from '../../api';

export const asText: (bytes: Uint8Array) => string = fileNameFromBytes;
export const asBytes: (text: string) => Buffer = fileNameBytes;

/** Input for a command's `-z --stdin`. */
export function nulSeparated(items: readonly string[]): Buffer {
  return asBytes(items.map((item) => `${item}\0`).join(''));
}

/** A name on one line, in quotes if it has control characters or blanks at an end. */
export function quotedName(name: string): string {
  if (!/\p{Cc}|^ | $/u.test(name)) return name;
  return `"${name.replace(/[\p{Cc}"\\]/gu, (character) => JSON.stringify(character).slice(1, -1))}"`;
}

/** Turns the octal escapes in its arguments into bytes, and runs them. The `x` keeps a final line feed. */
const UNESCAPE_AND_RUN = 'for a do shift; a=$(printf "%bx" "$a"); set -- "$@" "${a%x}"; done; exec "$@"';

/** A command line that reaches its program byte for byte. Node itself can pass only UTF-8. */
export function exactCommandLine(words: readonly string[]): readonly string[] {
  if (!words.some((word) => /\p{Cs}/u.test(word))) return words;
  const escaped = words.map((word) =>
    Array.from(asBytes(word), (byte) => `\\0${byte.toString(8).padStart(3, '0')}`).join(''),
  );
  return ['/bin/sh', '-c', UNESCAPE_AND_RUN, 'sh', ...escaped];
}
