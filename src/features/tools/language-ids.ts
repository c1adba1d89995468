import { modeLineage } from '../../api';
import type { Subject } from './programs';

/** The modes whose names, without `-mode`, are not what language servers and snippet files call the language. */
const IDS: Readonly<Record<string, string | undefined>> = {
  'c++': 'cpp',
  'ess-r': 'r',
  f90: 'fortran',
  js: 'javascript',
  'less-css': 'less',
  nxml: 'xml',
  objc: 'objective-c',
  protobuf: 'proto',
  sh: 'shellscript',
  text: 'plaintext',
  tsx: 'typescriptreact',
  tuareg: 'ocaml',
};

/** Files that share a mode with others, but have an identifier of their own. */
const FILE_IDS: readonly (readonly [RegExp, string])[] = [
  [/\.jsx$/, 'javascriptreact'],
  [/\.(jsonc|code-snippets)$|\/[jt]sconfig[^/]*\.json$|\/(\.vscode|quire)\/.*\.json$/, 'jsonc'],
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
