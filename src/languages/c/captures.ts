// The captures of C and C++ that need a look inside a node.
import type { CaptureFunction, SyntaxNode } from '../../api';

const NAME_HOLDERS = /^(?:parenthesized|reference|attributed|variadic)_declarator$/;

/** What a declarator declares, inside its pointers, arrays and parameters. In C++ it may be qualified. */
export function declaredName(node: SyntaxNode): SyntaxNode | null {
  const inner =
    node.childForFieldName('declarator') ?? (NAME_HOLDERS.test(node.type) ? node.firstNamedChild : null);
  if (inner) return declaredName(inner);
  const whole = node.childCount === 0 || /^(?:qualified_identifier|\w+_name)$/.test(node.type);
  return whole ? node : node.childForFieldName('name');
}

/** The last part of a name such as `a::b<c>` or `a->b`. */
function lastPart(node: SyntaxNode): SyntaxNode {
  const inner = node.childForFieldName('name') ?? node.childForFieldName('field');
  return inner ? lastPart(inner) : node;
}

const declared: CaptureFunction = (node, _override, _start, _end, paint) => {
  for (const declarator of node.childrenForFieldName('declarator')) {
    const whole = declaredName(declarator);
    if (!whole) continue;
    const { type, startIndex, endIndex } = lastPart(whole);
    const kind =
      whole.parent?.type === 'function_declarator'
        ? 'function'
        : type === 'identifier'
          ? 'variable'
          : 'property';
    paint(startIndex, endIndex, `font-lock-${kind}-name-face`);
  }
};

const called: CaptureFunction = (node, _override, _start, _end, paint) => {
  const { type, startIndex, endIndex } = lastPart(node.childForFieldName('function') ?? node);
  if (type.endsWith('identifier')) paint(startIndex, endIndex, 'font-lock-function-call-face');
};

/** The tokens of a macro's body. Each group is named after its face. */
const MACRO_TOKEN = new RegExp(
  [
    /(?<comment>\/\/(?:\\\r?\n|.)*|\/\*[^]*?(?:\*\/|$))/,
    /(?<string>"(?:\\[^]|[^"\\\n])*"|'(?:\\.[^'\n]*|[^'\\\n])')/,
    /(?<number>\.?\d(?:[eEpP][-+]|[\w.])*)/,
    /(?<keyword>(?:break|case|class|const|constexpr|continue|default|do|else|enum|extern|for|goto|if|inline|namespace|return|sizeof|static|struct|switch|template|throw|typedef|typename|union|using|volatile|while)\b)/,
    /(?<type>(?:bool|char|double|float|int|long|short|signed|unsigned|void|\w+_t)\b)/,
    /(?<call>\w+(?=\())/,
    /(?<constant>(?:_*[A-Z][A-Z\d_]+|true|false|nullptr)\b)/,
    /\w+/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
/** No more of a macro's body is coloured than this. */
const MAX_MACRO_UNITS = 32_768;

/** The grammar takes all that follows a macro's name as one token, with any line comment. */
const macroBody: CaptureFunction = ({ startIndex, endIndex }, _override, _start, end, paint, text) => {
  const body = text.slice(startIndex, Math.min(endIndex, startIndex + MAX_MACRO_UNITS));
  for (const { 0: token, index, groups } of body.matchAll(MACRO_TOKEN)) {
    if (startIndex + index >= end) break;
    const kind = Object.keys(groups!).find((name) => groups![name] !== undefined);
    const face = `font-lock-${kind === 'call' ? 'function-call' : kind}-face`;
    if (kind) paint(startIndex + index, startIndex + index + token.length, face);
  }
};

export const captures = { declared, called, 'macro-body': macroBody };
