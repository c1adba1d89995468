// What a text says of its own language: a `#!` line, or a mode line in the way of Emacs or Vim.
import { basename } from 'node:path';

/** Vim looks at this many lines at each end of a file. */
const VIM_LINES = 5;

const VIM = /(?:^|\s)(?:vim?|Vim|ex):(?:.*[\s:])?(?:ft|filetype|syn|syntax)=([\w+#-]+)/;

/** The program that a `#!` line runs, without its version. */
export function interpreterOf(start: string): string {
  const words = /^#!(.*)/.exec(start)?.[1].trim().split(/\s+/) ?? [];
  const program = words.map((word) => basename(word)).find((word) => word !== 'env' && !/^-|=/.test(word));
  return program?.replace(/[\d.]+$/, '') ?? '';
}

function emacsMode(start: string, end: string): string | undefined {
  const top = start.split('\n', start.startsWith('#!') ? 2 : 1).join('\n');
  const settings = top.includes('-*-') ? /-\*-(.*?)-\*-/.exec(top)?.[1].trim() : undefined;
  if (settings && !settings.includes(':')) return settings;
  const named = settings && /(?:^|;)\s*mode:\s*([^\s;]+)/i.exec(settings)?.[1];
  if (named) return named;
  const variables = end.lastIndexOf('Local Variables:');
  const list = variables < 0 ? undefined : /^[^]*?\bEnd:/.exec(end.slice(variables))?.[0];
  return list && /^\W*mode:\s*([^\s;]+)/m.exec(list)?.[1];
}

function vimFileType(start: string, end: string): string | undefined {
  const lines = [...start.split('\n', VIM_LINES), ...end.trimEnd().split('\n').slice(-VIM_LINES)];
  return lines.map((line) => (line.includes('=') ? VIM.exec(line)?.[1] : undefined)).find(Boolean);
}

/** The name of the language that a mode line gives, in lower case. Nothing else in such a line is read. */
export function declaredLanguage(start: string, end: string): string | undefined {
  return (emacsMode(start, end) || vimFileType(start, end))?.toLowerCase().replace(/(?:-ts)?(?:-mode)?$/, '');
}
