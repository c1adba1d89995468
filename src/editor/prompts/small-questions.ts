// The small questions that editing commands ask.
import { Quit, UserError } from '../../base/errors';
import { styled } from '../../buffer/styled-text';
import type { CommandContext } from '../command';
import type { Editor } from '../editor';
import type { PromptOptions } from './prompt';
import { type InputEvent, isMouseKey, literalOf } from '../../keys/key';
import { selectTemporarily } from '../editing/mark';

/** The prefix argument, or if there is none, a whole number that the user types. */
export async function readNumber(
  context: CommandContext,
  prompt: string,
  fallback?: number,
): Promise<number> {
  if (context.prefix !== null) return context.count;
  const answer = await context.editor.minibuffer.read({
    prompt,
    default: fallback?.toString(),
    history: 'number',
  });
  if (!/^\s*[-+]?\d{1,15}\s*$/.test(answer)) throw new UserError(`Not a whole number: ${answer}`);
  return Number(answer);
}

/** Reads an answer. Where typing replaces a selection, the initial input starts selected, so it is never in the way. */
export function readOverOffer({ buffer, minibuffer }: Editor, options: PromptOptions): Promise<string> {
  const answer = minibuffer.read(options);
  if (options.initial && minibuffer.active && buffer.get('delete-selection-mode'))
    selectTemporarily(minibuffer.active.buffer, 0);
  return answer;
}

/** The next key or paste, with a prompt on show meanwhile. */
export async function readKey({ echo, loop }: Editor, prompt: string): Promise<InputEvent> {
  echo.question = styled(prompt, 'minibuffer-prompt');
  let event = await loop.readEvent();
  while (isMouseKey(event.key)) event = await loop.readEvent();
  echo.question = null;
  return event;
}

/** The character that a key stands for. */
export function requireLiteral(key: string): string {
  const character = literalOf(key);
  if (character === null) throw new UserError(`${key} is not a character`);
  return character;
}

/** The next character typed. Throws `Quit` if the user cancels. */
export async function readCharacter(editor: Editor, prompt: string): Promise<string> {
  const { key } = await readKey(editor, prompt);
  if (editor.loop.isQuitKey(key)) throw new Quit();
  return key === 'RET' ? '\n' : requireLiteral(key);
}
