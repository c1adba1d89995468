import { modeLineage } from '../../api';
import type { Subject } from './programs';

/** The modes whose names, without `-mode`, are not what language servers and snippet files call the language. */
const IDS: Readonly<Record<string, string | undefined>> = {
  'c++': 'cpp',
  f90: 'fortran',
  'go-mod': 'go.mod',
  'less-css': 'less',
  nxml: 'xml',
  objc: 'objective-c',
  protobuf: 'proto',
  sh: 'shellscript',
  text: 'plaintext',
  tsx: 'typescriptreact',
  vimrc: 'vim',
};

/** Files that share a mode with others, but have an identifier of their own. */
const FILE_IDS: readonly (readonly [RegExp, string])[] = [
  [/\.jsx$/, 'javascriptreact'],
  [/\.(jsonc|code-snippets)$|\/[jt]sconfig[^/]*\.json$|\/(\.vscode|quire)\/.*\.json$/, 'jsonc'],
  [/\.svelte$/, 'svelte'],
  [/\.vue$/, 'vue'],
  [/\.cuh?$/, 'cuda'],
  [/\.tf(vars)?$/, 'terraform'],
];

/** The identifiers of a buffer's language and of those that its mode derives from, nearest first. */
export function languageIdsOf({ file, mode }: Subject): string[] {
  const names = modeLineage(mode).map((name) => name.replace(/-mode$/, ''));
  const own = FILE_IDS.find(([pattern]) => pattern.test(file ?? ''));
  return [...(own ? [own[1]] : []), ...names.map((name) => IDS[name] ?? name)];
}

export function languageIdOf(subject: Subject): string {
  return languageIdsOf(subject)[0];
}
