// Stacks that name source files. Node's own support for source maps would read them all at every start.
import { readFileSync } from 'node:fs';
import type { SourceMap } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { shippedPath } from './package-root';

function readMap(bundle: string): SourceMap {
  const { SourceMap } = require('node:module') as typeof import('node:module');
  return new SourceMap(JSON.parse(readFileSync(`${bundle}.map`, 'utf8')) as never);
}

/** `maps` holds those read so far, since reading one is slow. */
function sourcePlace(
  maps: Map<string, SourceMap>,
  bundle: string,
  line: number,
  column: number,
): string | undefined {
  try {
    const map = maps.get(bundle) ?? readMap(bundle);
    maps.set(bundle, map);
    const entry = map.findEntry(line - 1, column - 1);
    if (!('originalSource' in entry)) return undefined;
    const source = relative(shippedPath(), resolve(dirname(bundle), entry.originalSource));
    return `${source}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  } catch {
    return undefined;
  }
}

/** An error's stack, with each place in Quire's bundles given as the place in its source. */
export function sourceStack(error: Error): string {
  const dist = shippedPath('dist');
  const maps = new Map<string, SourceMap>();
  const lines = (error.stack ?? String(error)).split('\n').map((frame) => {
    const start = frame.indexOf(dist);
    const found = start < 0 ? null : /^(.*\.js):(\d+):(\d+)(\)?)$/.exec(frame.slice(start));
    const place = found && sourcePlace(maps, found[1], Number(found[2]), Number(found[3]));
    return place ? frame.slice(0, start) + place + found[4] : frame;
  });
  return lines.join('\n');
}
