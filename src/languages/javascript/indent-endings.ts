// Finishes JavaScript and TypeScript that stops in the middle.
import type { Node } from 'web-tree-sitter';
import type { OpenLevel } from '../../api';

export const BRACKETS: Readonly<Record<string, string>> = {
  '(': ')',
  '[': ']',
  '{': '}',
  '{|': '|}',
  '${': '}',
  jsx_opening_element: 'jsx_closing_element',
};

/** How many pieces before a bracket or the end can bear on what must follow. */
const RECENT_PIECES = 60;
/** Outer brackets are left open past this many; they can't matter to the line. */
const MAX_LEVELS = 100;

const ENDS_STATEMENT = /^;$|_statement$|_declaration$|^method_definition$/;
const ENDS_OPERAND = /^[)\]]$|identifier$|^(?:this|number|string)$|_expression$|_type$/;
/** Keywords that start something which needs a body. */
const NEEDS_BODY = /^(?:if|for|while|switch|catch|function|class|interface|enum|namespace|try|finally)$/;

/** What is in doubt about the code, and is tried both ways. */
interface Guess {
  /** An open parenthesis is a list of parameters. */
  readonly parameters: boolean;
  /** A `<` after a name starts type arguments, and is no comparison. */
  readonly generics: boolean;
}

function statementSoFar(pieces: readonly Node[]): { type: string; piece: Node }[] {
  const recent = pieces.slice(-RECENT_PIECES).map((piece) => ({ type: piece.type, piece }));
  return recent.slice(recent.findLastIndex(({ type }) => ENDS_STATEMENT.test(type)) + 1);
}

/** The text that must still follow to complete the pieces of one level, outermost first. */
function missingEndings(pieces: readonly Node[], { generics }: Guess): string[] {
  const missing: string[] = [];
  const supply = (...present: string[]): void => {
    if (present.includes(missing.at(-1)!)) missing.pop();
  };
  const statement = statementSoFar(pieces);
  statement.forEach(({ type, piece }, index) => {
    const before = statement[index - 1];
    if (type === '`') {
      if (missing.at(-1) === '`') missing.pop();
      else missing.push('`');
    } else if (type === '?') missing.push(' : x');
    else if (type === ':') supply(' : x', ':');
    else if (type === 'case') missing.push(':');
    else if (type === '<') {
      const named = before && ENDS_OPERAND.test(before.type);
      if (!named) missing.push(generics ? ' />' : '>() => x');
      else if (generics && before.piece.endIndex === piece.startIndex) missing.push('>');
    } else if (type === '>' || type === '/>') supply('>', ' />', '>() => x');
    else if (type === 'do') missing.push(' while (x)');
    else if (type === 'while' && missing.at(-1) === ' while (x)') missing.pop();
    else if (type === 'import' && index === 0 && statement[1]?.type !== '.') missing.push(' from "x"');
    else if (type === 'from') supply(' from "x"');
    else if (type === 'type' && statement[index + 1]?.type.endsWith('identifier') && missing.length === 0)
      missing.push(' = x');
    else if (type === '=') supply(' = x');
    else if (NEEDS_BODY.test(type)) {
      supply(' {}');
      missing.push(' {}');
    } else if (type === 'statement_block' || type === 'class_body') supply(' {}');
  });
  return missing;
}

function closerOf(opener: Node): string {
  if (opener.type !== 'jsx_opening_element') return BRACKETS[opener.type];
  return `</${opener.childForFieldName('name')?.text ?? ''}>`;
}

/** Whether a parenthesis opened at the end of `level` is that of a method. */
function startsMethod({ opener, pieces }: OpenLevel): boolean {
  const types = statementSoFar(pieces).map(({ type }) => type);
  const member = types.slice(types.lastIndexOf(',') + 1);
  return opener?.type === '{' && !member.includes('=') && !member.includes(':');
}

function closing(levels: readonly OpenLevel[], guess: Guess): string {
  let ending = '';
  let inner: string | undefined;
  let mayBeParameters = guess.parameters;
  for (const level of levels.slice(-MAX_LEVELS).reverse()) {
    const missing = missingEndings(level.pieces, guess);
    const last = level.pieces.at(-1)?.type ?? '';
    // The braces just closed were the body, unless they stood where a type does.
    if (inner === '{' && missing.at(-1) === ' {}' && !/^(?:[:|&,]|=>|extends)$/.test(last)) missing.pop();
    if (inner === '(' && mayBeParameters && missing.at(-1) !== ' {}') {
      ending +=
        ENDS_OPERAND.test(last) || last.startsWith('type_') ? (startsMethod(level) ? ' {}' : '') : ' => x';
      mayBeParameters = false;
    }
    for (const part of missing.reverse()) {
      const generic = part === '>' && statementSoFar(level.pieces).some(({ type }) => type === 'function');
      ending +=
        generic && !level.pieces.slice(-6).some(({ type }) => type === 'formal_parameters') ? '>()' : part;
    }
    if (level.opener) ending += closerOf(level.opener);
    inner = level.opener?.type;
  }
  return ending;
}

export function endings(levels: readonly OpenLevel[], blank: boolean): string[] {
  const { opener, pieces } = levels.at(-1)!;
  const last = pieces.at(-1)?.type ?? opener?.type ?? '';
  const wantsOperand =
    /^(?:[-+*/%&|^!=<>?:.]+|\.\.\.|extends|implements|as|in|of|instanceof|else|new|await)$/.test(last);
  const fillers = blank ? ['x\n', '\n'] : wantsOperand ? ['\nx\n', '\n'] : ['\n', '\nx\n'];
  const closings = new Set([
    closing(levels, { parameters: false, generics: true }),
    closing(levels, { parameters: true, generics: true }),
    closing(levels, { parameters: false, generics: false }),
  ]);
  return [...closings].flatMap((ending) => fillers.map((filler) => filler + ending));
}
