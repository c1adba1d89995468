// Folds and selections for a buffer that has no syntax tree.
import type * as Lsp from 'vscode-languageserver-protocol';
import { type Buffer, type Range, syntaxOf } from '../../api';
import { OutsideStructure } from '../syntax';
import { Asking } from './asking';
import type { Client } from './client';
import type { Document } from './document';
import { rangeOf } from './positions';

const MAX_FOLDS = 5000;

async function enclosing(document: Document, pos: number): Promise<Range[]> {
  const { text } = document.buffer;
  const params = { positions: [document.at(pos).position] };
  const answer = await document.request<Lsp.SelectionRange[] | null>('selectionRange', params);
  const ranges: Range[] = [];
  for (let each = answer?.at(0); each; each = each.parent) ranges.push(rangeOf(text, each.range));
  return ranges;
}

/** Folds are fetched whenever the text rests, so that folding never waits. */
export class Structure extends Asking {
  constructor(private readonly buffer: Buffer) {
    super();
  }

  update(client: Client): void {
    const { buffer } = this;
    const { text, version } = buffer;
    const outside = buffer.part(OutsideStructure);
    const [folding, selecting] = (['foldingRangeProvider', 'selectionRangeProvider'] as const).map(
      (ability) =>
        syntaxOf(buffer)?.obstacle === null ? undefined : client.documentsOf(buffer, ability).at(0),
    );
    outside.askEnclosing =
      selecting &&
      ((pos, take) =>
        selecting.server.background('a selection', {}, async () => {
          const ranges = await enclosing(selecting, pos).catch((error: unknown) => {
            take(null);
            throw error;
          });
          take(ranges);
        }));
    this.about(folding ? String(version) : '', folding, async (asked, signal) => {
      const found = await asked.request<Lsp.FoldingRange[] | null>('foldingRange', {}, signal);
      const endOf = (line: number): number => text.lineEnd(text.startOfLine(line));
      const folds = (found ?? [])
        .slice(0, MAX_FOLDS)
        .map((each) => ({ from: endOf(each.startLine), to: endOf(each.endLine) }));
      outside.setFolds(version, folds);
      buffer.touch();
    });
  }
}
