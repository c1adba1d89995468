// Following links: to a heading, a footnote, a file or a page.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  awaited,
  type Buffer,
  type CommandContext,
  findUpward,
  jumpTo,
  reveal,
  UserError,
  type Work,
} from '../../api';
import type { Block } from './block-reader';
import { blockAt, blocksIn, textOf } from './blocks';
import { browseUrl } from './browser';
import { definitionsIn, inlineText, LABEL, TARGET } from './inline';

/** How far on each side of point a link is looked for. */
const REACH = 4096;
/** Its groups are the text, and then a destination or a label. The text may hold an image. */
const BRACKETED = new RegExp(
  String.raw`!?(\[(?:[^\\[\]]|\\[^]|\[[^[\]]*\])*\])(?:${TARGET}|(${LABEL})|\[\])?`,
  'g',
);
const ADDRESS =
  /<([a-z][\w+.-]+:[^\s<>]*|[^\s<>@]+@[^\s<>]+)>|(?:href|src)=["']([^"']*)["']|\b((?:https?:\/\/|www\.)(?:[^\s<>()]|\([^\s<>()]*\))*(?:[^\s<>().,:;!?'"*_~`\]]|\([^\s<>()]*\)))/gi;

type Link = { destination: string } | { label: string };

function allBlocks(buffer: Buffer): Work<Block[]> {
  return blocksIn(buffer, { from: 0, to: buffer.length });
}

function* linkAt(buffer: Buffer, pos: number): Work<Link | undefined> {
  const { lines } = (yield* blockAt(buffer, pos)).block;
  const whole = inlineText(buffer, lines);
  const offset = pos - lines[0].from;
  const defined = definitionsIn(whole).findLast(({ from, to }) => from <= offset && offset <= to);
  if (defined && !defined.label.startsWith('[^')) return defined;
  const start = Math.max(0, offset - REACH);
  const near = (pattern: RegExp): (string | undefined)[] | undefined =>
    [...whole.slice(start, offset + REACH).matchAll(pattern)].findLast(
      (match) => start + match.index <= offset && offset <= start + match.index + match[0].length,
    );
  const [, text, target, label] = near(BRACKETED) ?? [];
  if (target !== undefined) return { destination: target };
  const [, enclosed, attribute, bare] = label ? [] : (near(ADDRESS) ?? []);
  if (enclosed) return { destination: enclosed.includes(':') ? enclosed : `mailto:${enclosed}` };
  const destination = attribute ?? bare?.replace(/^www\./i, 'https://$&');
  return destination ? { destination } : text ? { label: label ?? text } : undefined;
}

/** Where a label is defined, and what as. A footnote has no destination. */
function* definitionOf(buffer: Buffer, label: string): Work<{ pos: number; destination?: string }> {
  const plain = (text: string): string => text.slice(1, -1).trim().replace(/\s+/g, ' ').toLowerCase();
  for (const { kind, lines } of yield* allBlocks(buffer)) {
    if (kind !== 'paragraph') continue;
    const note = label[1] === '^' && lines.find((line) => textOf(buffer, line).startsWith(`${label}:`));
    if (note) return { pos: note.from };
    const found = definitionsIn(inlineText(buffer, lines)).find((each) => plain(each.label) === plain(label));
    if (found) return { pos: lines[0].from + found.from, destination: found.destination };
    yield;
  }
  throw new UserError(`${label.replace(/\s+/g, ' ')} is not defined in this file`);
}

/** The name by which GitHub links to a heading. */
function anchorOf(heading: string): string {
  return heading
    .replace(/^#+\s+|\s#+\s*$|\]\([^)]*\)|<\/?[a-z][^>`]*>(?!`)|\b_+|_+\b/g, '')
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}_ -]/gu, '')
    .replaceAll(' ', '-');
}

function* findAnchor(buffer: Buffer, name: string): Work<number> {
  const number = /^L(\d+)(?:-|$)/.exec(name)?.[1];
  if (number)
    return buffer.text.startOfLine(Math.max(0, Math.min(Number(number), buffer.text.lineCount) - 1));
  if (name === '') return 0;
  const counts = new Map<string, number>();
  const written = ['id="%"', 'name="%"', "id='%'", "name='%'", '{#%}'].map((form) =>
    form.split('%').join(name),
  );
  for (const { kind, lines } of yield* allBlocks(buffer)) {
    const marked = lines.find((line) => written.some((form) => textOf(buffer, line).includes(form)));
    if (marked) return marked.start;
    yield;
    if (kind !== 'heading') continue;
    const anchor = anchorOf(textOf(buffer, lines[0]));
    const earlier = counts.get(anchor) ?? 0;
    counts.set(anchor, earlier + 1);
    if ((earlier > 0 ? `${anchor}-${earlier}` : anchor) === name.toLowerCase()) return lines[0].start;
  }
  if (name === 'top') return 0;
  throw new UserError(`${buffer.name} has no heading #${name}`);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The file that a path names. One from `/` starts at the repository's top, and a site's links leave `.md` out. */
function fileFor(buffer: Buffer, path: string): string {
  const repository = path.startsWith('/') && findUpward(buffer.directory, ['.git']);
  const written = resolve(buffer.directory, path);
  const places = repository ? [join(repository, path), written] : [written];
  const found = places
    .flatMap((each) => [each, `${each.replace(/\.html$/, '')}.md`])
    .find((each) => existsSync(each));
  if (!found) throw new UserError(`There is no file ${places[0]}`);
  return found;
}

function goTo(buffer: Buffer, pos: number): void {
  jumpTo(buffer, pos);
  reveal(buffer, pos);
}

export function* followLink({ editor, buffer }: CommandContext): Work {
  const link = yield* linkAt(buffer, buffer.point);
  if (!link) throw new UserError('There is no link here');
  const { pos, destination } =
    'destination' in link ? { pos: 0, ...link } : yield* definitionOf(buffer, link.label);
  if (destination === undefined) return goTo(buffer, pos);
  const address = destination
    .replace(/^<(.*)>$/, '$1')
    .replace(/\\([!-/:-@[-`{-~])/g, '$1')
    .replaceAll('&amp;', '&');
  if (/^(?:[a-z][\w+.-]+:|\/\/)/i.test(address))
    return yield browseUrl(editor, address.replace(/^\/\//, 'https://'));
  const [, path, anchor = ''] = /^([^?#]*)[^#]*(?:#(.*))?/.exec(address)!;
  const target = path === '' ? buffer : yield* awaited(editor.visit(fileFor(buffer, decoded(path))));
  editor.windows.switchTo(target);
  if (path === '' || anchor !== '') goTo(target, yield* findAnchor(target, decoded(anchor)));
}
