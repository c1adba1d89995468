// A server's documentation as text with faces.
import type { MarkedToken, Token, Tokens } from 'marked';
import type * as Lsp from 'vscode-languageserver-protocol';
import { concat, type Editor, highlightText, plainText, type RichText, stringWidth, styled } from '../../api';

/** More than this is not read in a pop-up, and some Markdown takes long to parse. */
const MAX_UNITS = 20_000;
/** The protocol's names for languages that go by others in Markdown. */
const GRAMMARS = new Map([
  ['typescriptreact', 'tsx'],
  ['javascriptreact', 'javascript'],
  ['shellscript', 'sh'],
]);
const RULE = '─'.repeat(20);

function joined(parts: readonly RichText[], between: string): RichText {
  const kept = parts.filter((part) => plainText(part) !== '');
  return concat(...kept.flatMap((part, index) => (index > 0 ? [between, part] : [part])));
}

/** Text with `first` before its first line and `rest` before each other. */
function prefixed(text: RichText, first: string, rest: string): RichText {
  const plain = plainText(text);
  const at = (pos: number): number =>
    pos + first.length + rest.length * (plain.slice(0, pos).split('\n').length - 1);
  const spans =
    typeof text === 'string'
      ? []
      : text.spans.map((span) => ({ ...span, from: at(span.from), to: at(span.to) }));
  return { text: first + plain.replaceAll('\n', `\n${rest}`), spans };
}

async function colouredCode(editor: Editor, code: string, language: string): Promise<RichText> {
  const text = code.slice(0, MAX_UNITS);
  const faces = text === '' ? [] : await highlightText(editor, text, GRAMMARS.get(language) ?? language);
  return { text, spans: faces.map(({ from, to, face }) => ({ from, to, properties: { face } })) };
}

/** A picture is not shown, so one that starts a paragraph takes the space after it along. */
function withoutBadge(tokens: readonly Token[]): readonly Token[] {
  const [first, second, ...rest] = tokens;
  return first?.type === 'image' && second?.type === 'text'
    ? [{ ...second, raw: second.raw.trimStart() }, ...rest]
    : tokens;
}

class Renderer {
  constructor(
    private readonly decode: (text: string) => string,
    private readonly code: ReadonlyMap<Token, RichText>,
  ) {}

  blocks(tokens: readonly Token[], between = '\n\n'): RichText {
    const shown = tokens
      .map((token) => ({ isRule: token.type === 'hr', text: this.render(token as MarkedToken) }))
      .filter(({ text }) => plainText(text).trim() !== '');
    // A rule parts two blocks well enough without blank lines.
    const gapBefore = (index: number): string =>
      index === 0 ? '' : shown[index].isRule || shown[index - 1].isRule ? '\n' : between;
    return concat(...shown.flatMap(({ text }, index) => [gapBefore(index), text]));
  }

  private inline(tokens: readonly Token[]): RichText {
    return concat(...tokens.map((token) => this.render(token as MarkedToken)));
  }

  private render(token: MarkedToken): RichText {
    switch (token.type) {
      case 'code':
        return this.code.get(token) ?? token.text;
      case 'codespan':
        return styled(token.text, 'font-lock-constant-face');
      case 'heading':
      case 'strong':
        return styled(this.inline(token.tokens), 'bold');
      case 'em':
        return styled(this.inline(token.tokens), 'italic');
      case 'link':
        return styled(this.inline(token.tokens), 'link');
      case 'paragraph':
        return this.inline(withoutBadge(token.tokens));
      case 'del':
        return this.inline(token.tokens);
      case 'text':
        // A single line break in a paragraph is only where its source was wrapped.
        return token.tokens
          ? this.inline(token.tokens)
          : this.decode(token.raw.replace(/ *\n */g, ' ')).replaceAll('\u00a0', ' ');
      case 'escape':
        return token.raw.slice(1);
      case 'br':
        return '\n';
      case 'hr':
        return styled(RULE, 'shadow');
      case 'blockquote':
        return prefixed(this.blocks(token.tokens), '│ ', '│ ');
      case 'list':
        return joined(
          token.items.map((item, index) =>
            this.item(item, token.ordered ? `${Number(token.start) + index}. ` : '• '),
          ),
          '\n',
        );
      case 'table':
        return this.table(token);
      case 'html':
        // Anything else in angle brackets is more likely a type's parameter than a tag.
        return token.raw
          .replace(/<br\s*\/?>/g, '\n')
          .replace(/<!--[^]*?-->|<\/?(p|b|i|em|code|pre|span|div)>/g, '')
          .trimEnd();
      default:
        return '';
    }
  }

  private item({ tokens }: Tokens.ListItem, marker: string): RichText {
    return prefixed(this.blocks(tokens, '\n'), marker, ' '.repeat(marker.length));
  }

  private table({ header, rows }: Tokens.Table): RichText {
    const cells = [header, ...rows].map((row) => row.map(({ tokens }) => this.inline(tokens)));
    const widthOf = (cell: RichText): number => stringWidth(plainText(cell));
    const widths = header.map((_, column) => Math.max(...cells.map((row) => widthOf(row[column]))));
    const lines = cells.map((row) =>
      concat(
        ...row.flatMap((cell, column) => [
          cell,
          ' '.repeat(column < row.length - 1 ? widths[column] + 2 - widthOf(cell) : 0),
        ]),
      ),
    );
    return joined([styled(lines[0], 'bold'), ...lines.slice(1)], '\n');
  }
}

/** Code with no language of its own is taken to be in `language`. */
export async function renderMarkdown(editor: Editor, source: string, language: string): Promise<RichText> {
  const [{ lexer, walkTokens }, { decodeHTMLStrict }] = await Promise.all([
    import('marked'),
    import('entities'),
  ]);
  const tokens = lexer(source.slice(0, MAX_UNITS));
  const blocks: Tokens.Code[] = [];
  void walkTokens(tokens, (token) => {
    if (token.type === 'code') blocks.push(token as Tokens.Code);
  });
  const code = new Map<Token, RichText>();
  for (const block of blocks)
    code.set(
      block,
      await colouredCode(editor, block.text.trimEnd(), /^[\w+#-]+/.exec(block.lang ?? '')?.[0] ?? language),
    );
  return new Renderer(decodeHTMLStrict, code).blocks(tokens);
}

/** A part of a hover or of an item's documentation. A bare string is Markdown. */
export type Markup = string | Lsp.MarkupContent | { readonly language: string; readonly value: string };

export async function renderMarkup(
  editor: Editor,
  parts: readonly Markup[],
  language: string,
): Promise<RichText> {
  const rendered: RichText[] = [];
  for (const part of parts) {
    const value = (typeof part === 'string' ? part : part.value).replace(/\r\n?/g, '\n');
    if (typeof part !== 'string' && 'language' in part)
      rendered.push(await colouredCode(editor, value.trim(), part.language));
    else if (typeof part !== 'string' && part.kind === 'plaintext') rendered.push(value.trim());
    else rendered.push(await renderMarkdown(editor, value, language));
  }
  return joined(rendered, '\n\n');
}
