// The language servers' completions.
import type * as Lsp from 'vscode-languageserver-protocol';
import {
  type Change,
  type Completer,
  type CompletionItem,
  type CompletionList,
  type CompletionRequest,
  describeError,
  mapPosition,
  Quit,
  type RichText,
  type Text,
  UserError,
} from '../../api';
import { COMPLETION_KINDS } from './capabilities';
import { Client } from './client';
import { answersOf, type Document } from './document';
import { type Markup, renderMarkup } from './markdown';
import { rangeOf } from './positions';
import { changeOf } from './text-edits';

const SNIPPET_FORMAT = 2;
const DEPRECATED_TAG = 1;

function triggersOf({ server }: Document): readonly string[] {
  return server.capabilities.completionProvider?.triggerCharacters ?? [];
}

/** One of a server's items. There may be many thousands, so all but its range is worked out when it is wanted. */
class Item implements CompletionItem {
  readonly label: string;
  readonly from?: number;
  readonly to?: number;
  private resolving: Promise<Lsp.CompletionItem> | null = null;

  /** `text` is the one that the server was asked about. */
  constructor(
    private readonly document: Document,
    private readonly text: Text,
    private readonly item: Lsp.CompletionItem,
    private readonly defaults: NonNullable<Lsp.CompletionList['itemDefaults']>,
  ) {
    const edit = item.textEdit ?? defaults.editRange;
    const range = edit && ('insert' in edit ? edit.insert : 'range' in edit ? edit.range : edit);
    this.label = item.label.trim();
    if (range) ({ from: this.from, to: this.to } = rangeOf(text, range));
  }

  get insert(): string {
    const { textEdit, textEditText, insertText, label } = this.item;
    const given =
      textEdit?.newText ?? (this.defaults.editRange ? textEditText : undefined) ?? insertText ?? label;
    return given.replaceAll('\r\n', '\n');
  }

  get snippet(): boolean {
    return (this.item.insertTextFormat ?? this.defaults.insertTextFormat) === SNIPPET_FORMAT;
  }

  get filterText(): string | undefined {
    return this.item.filterText || undefined;
  }

  get sortText(): string | undefined {
    return this.item.sortText || undefined;
  }

  get kind(): string | undefined {
    return COMPLETION_KINDS[(this.item.kind ?? 0) - 1];
  }

  get note(): string | undefined {
    const { labelDetails, detail } = this.item;
    return labelDetails?.detail || labelDetails?.description || detail || undefined;
  }

  get deprecated(): boolean {
    return !!this.item.tags?.includes(DEPRECATED_TAG) || !!(this.item as { deprecated?: boolean }).deprecated;
  }

  async documentation(): Promise<RichText> {
    const { server, languageId } = this.document;
    const { detail, documentation } = await this.resolved();
    const told: Markup =
      typeof documentation === 'string' ? { kind: 'plaintext', value: documentation } : (documentation ?? '');
    return renderMarkup(server.editor, [{ language: languageId, value: detail ?? '' }, told], languageId);
  }

  /** Makes the item's other edits, such as an import, as soon as the server gives them. */
  async onAccept(): Promise<void> {
    const { buffer, server } = this.document;
    const before = buffer.text;
    const known = this.item.additionalTextEdits;
    const since: Change[] = [];
    const stopListening = buffer.onChange(({ edits }) => since.push(edits));
    // The server resolves an item against the text that it has, so it is asked before the insertion changes that.
    const { additionalTextEdits, command } = await (
      known ? Promise.resolve(this.item) : this.resolved()
    ).finally(stopListening);
    server.background('an import', { quiet: true }, async () => {
      // Since the request, the text has changed only by typing in the name.
      const typed = (pos: number): number =>
        pos > (this.to ?? Infinity) ? pos + before.length - this.text.length : pos;
      const mapped = (pos: number): number =>
        since.reduce((at, change) => mapPosition(at, change), typed(pos));
      const change = changeOf(this.text, additionalTextEdits ?? []);
      if (
        since.length === 0 ||
        change.some(({ from, to }) => buffer.slice(mapped(from), mapped(to)) !== this.text.slice(from, to))
      )
        return;
      buffer.apply(change.map((each) => ({ ...each, from: mapped(each.from), to: mapped(each.to) })));
      if (command && server.capabilities.executeCommandProvider?.commands.includes(command.command))
        await server.request('workspace/executeCommand', {
          command: command.command,
          arguments: command.arguments,
        });
    });
  }

  /** The item with all that the server has for it, or as it is if that can't be had. */
  private resolved(): Promise<Lsp.CompletionItem> {
    const { item, defaults } = this;
    const { server } = this.document;
    if (!server.capabilities.completionProvider?.resolveProvider) return Promise.resolve(item);
    return (this.resolving ??= server
      .request<Lsp.CompletionItem | null>('completionItem/resolve', {
        data: defaults.data as unknown,
        ...item,
      })
      .then(
        (full) => ({ ...item, ...full }),
        () => ((this.resolving = null), item),
      ));
  }
}

async function listOf(
  document: Document,
  { buffer, point, trigger, signal }: CompletionRequest,
): Promise<CompletionList> {
  const { text } = buffer;
  const context = trigger ? { triggerKind: 2, triggerCharacter: trigger } : { triggerKind: 1 };
  const answer = await document.request<Lsp.CompletionList | Lsp.CompletionItem[] | null>(
    'completion',
    { ...document.at(point), context },
    signal,
  );
  const {
    items = [],
    isIncomplete = false,
    itemDefaults,
  } = Array.isArray(answer) ? { items: answer } : (answer ?? {});
  const defaults = itemDefaults ?? {};
  return { items: items.map((item) => new Item(document, text, item, defaults)), incomplete: isIncomplete };
}

export const serverCompleter: Completer = {
  name: 'language-servers',
  triggers: (buffer, editor) => editor.part(Client).documentsOf(buffer).flatMap(triggersOf),
  complete(request) {
    const { editor, buffer, trigger, explicit } = request;
    const documents = editor
      .part(Client)
      .documentsOf(buffer, 'completionProvider')
      .filter((document) => !trigger || triggersOf(document).includes(trigger));
    if (documents.length === 0) return null;
    return answersOf(documents, (document) => listOf(document, request)).then(
      (lists) => ({
        items: lists.flatMap(({ items }) => items),
        incomplete: lists.some(({ incomplete }) => incomplete),
      }),
      (error: unknown) => {
        const problem =
          error instanceof UserError
            ? describeError(error)
            : `Could not use the answer from ${documents[0].server.plan.name}: ${describeError(error)}`;
        if (error instanceof Quit || editor.closed) return null;
        if (explicit) editor.message(problem);
        else editor.echo.log(problem);
        return { items: [], incomplete: true };
      },
    );
  },
};
