// Where a line goes that continues a statement or an item.
import type { IndentLine } from '../../api';
import type { Dialect } from './dialect';
import { type Frame, hasValue, holdsStatements, startsValue } from './frames';
import type { Token } from './tokens';

/** Only this many of a statement's last tokens have a say, so that a very long one stays quick. */
const RECENT_TOKENS = 200;
const OPERATOR = /^(?:&&|\|\||\?\?|[-+*/%&|^.]|[<>=!]==?|<<|[<>]|instanceof|and|or)$/;

export interface Continuation {
  readonly line: IndentLine;
  readonly dialect: Dialect;
  readonly frame: Frame;
  /** The line's first token. */
  readonly next: string;
  /** How many columns a continued line goes in. */
  readonly depth: number;
}

/** The heading of a definition in C or C++, whose parts have columns of their own. */
function inHeading({ line, frame, next, depth }: Continuation, tokens: readonly Token[]): number | null {
  const start = line.column(line.bol(frame.tokens[0].from));
  const colon = tokens.findIndex(({ text }) => text === ':');
  const last = tokens.at(-1)!;
  if (colon >= 0 && next === ',') return line.column(tokens[colon].from);
  if (colon >= 0 && last.text === ',') return line.column(tokens[colon + 1].from);
  if (next === 'requires') return start + line.style.step;
  if (frame.kind !== 'class' && frame.kind !== 'namespace') return null;
  const onlyType =
    !/^(?:typedef|using|class|namespace)$/.test(tokens[0].text) &&
    !tokens.some(
      ({ text }, index) =>
        /^[:,]$/.test(text) ||
        (text === '(' && !/^(?:decltype$|_*[A-Z_]+$|__)/.test(tokens[index - 1]?.text ?? '')),
    );
  const declares = line.content === '' || /^[*&~\w:<>, ]+(?:[^\w\s]{1,3})?\s*\(/.test(line.content);
  if (onlyType && next !== ':' && (declares || tokens.length === 1)) return start;
  return tokens.some(({ text }) => text === 'requires') && /^\w/.test(next) && !OPERATOR.test(last.text)
    ? start
    : start + depth;
}

/** The column of a line whose frame has an unfinished statement or item. */
export function continuedColumn(continuation: Continuation): number {
  const { line, dialect, frame, next, depth } = continuation;
  const tokens = frame.tokens.slice(-RECENT_TOKENS);
  const at = ({ from }: Token): number => line.column(from);
  const lineOf = ({ from }: Token): number => line.column(line.bol(from));
  const last = tokens.at(-1)!;
  const statement = holdsStatements(frame);
  if (dialect.macros && statement && !hasValue(tokens) && !tokens.some(({ text }) => text === '?')) {
    const column = inHeading(continuation, tokens);
    if (column !== null) return column;
  }
  const valueIndex =
    tokens.findLastIndex(
      (_, index) =>
        startsValue(tokens, index) || (tokens[index].text === '->' && !dialect.chain.includes('->')),
    ) + 1;
  const value = tokens.slice(valueIndex);
  if (value.length === 0)
    return lineOf(last.first ? last : (tokens.findLast(({ first }) => first) ?? frame.tokens[0])) + depth;
  const operand = valueIndex > 0 ? value[0] : frame.tokens[0];
  const aligned = !statement && dialect.alignsItems && frame.content !== null;
  const exact = operand.first || (valueIndex > 0 ? dialect.alignsOperands : aligned);
  /** Where the expression starts, for what hangs from it. */
  const start = exact ? at(operand) : aligned ? at(frame.tokens[0]) : lineOf(operand);

  if (dialect.chain.includes(next)) {
    const link = value.findLast(
      ({ text, first }) => first || (OPERATOR.test(text) && text !== '.' && !/[<>]/.test(text)),
    );
    if (link?.first && dialect.chain.includes(link.text)) return at(link);
    return (link?.first ? at(link) : start) + depth;
  }
  const question = value.findLast(({ text }) => text === '?');
  if (next === ':' && question && (question.first || dialect.alignsOperands)) return at(question);
  if (next === '?') return start + depth;
  const shift = dialect.macros && next === '<<' && value.find(({ text }) => text === '<<');
  if (shift) return at(shift);
  if (last.kind === 'string' && /^\w*"/.test(next))
    return at(value[value.findLastIndex(({ kind }) => kind !== 'string') + 1]);
  const operates = OPERATOR.test(last.text) || OPERATOR.test(next);
  const above = value.findLast(
    ({ first }, index) =>
      first &&
      index > 0 &&
      (OPERATOR.test(value[index].text) || OPERATOR.test(value[index - 1].text)) &&
      !dialect.chain.includes(value[index].text),
  );
  if (operates && above) return at(above);
  // Operands line up under one that follows a bracket or has started a line of its own.
  const level =
    valueIndex > 0
      ? exact && dialect.macros
      : !statement && (aligned || (operand.first && (dialect.macros || frame.previous === null)));
  // The styles that continue a line by two steps do so here too, where the operator leads.
  const hangs = !dialect.macros && dialect.continuation(line.style.step) > 1 && OPERATOR.test(next);
  if (operates && level && !hangs && (dialect.macros || operand.first || dialect.alignsOperands))
    return start;
  return (dialect.macros && aligned ? at(frame.tokens[0]) : lineOf(frame.tokens[0])) + depth;
}
