import { type MajorMode, majorMode } from '../../editor/modes';
import { progMode } from '../../editor/standard-modes';
import { FontLock } from '../../syntax/font-lock';
import { TYPESCRIPT_HIGHLIGHTS } from './highlights';

function parsedBy(grammar: string): MajorMode['setup'] {
  return (buffer, editor) => {
    const highlighter = new FontLock(buffer, editor.scheduler, grammar, TYPESCRIPT_HIGHLIGHTS);
    buffer.providers.highlighter = highlighter;
    return () => highlighter.dispose();
  };
}

export const typescriptMode = majorMode({
  name: 'typescript-mode',
  label: 'TypeScript',
  doc: 'Edit TypeScript.',
  parent: progMode,
  files: ['.ts', '.mts', '.cts'],
  setup: parsedBy('typescript'),
});

export const tsxMode = majorMode({
  name: 'tsx-mode',
  label: 'TSX',
  doc: 'Edit TypeScript or JavaScript with JSX.',
  parent: progMode,
  files: ['.tsx', '.jsx', '.js', '.mjs', '.cjs'],
  setup: parsedBy('tsx'),
});
