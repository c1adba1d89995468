// Measures how many lines of well-indented files Quire puts back in their columns.
// usage: node bench/indent.mjs region|kept|typed|closed FILE...
//   region  strips the indentation and indents the whole file
//   kept    indents the whole file as it is, so that each miss is damage to good code
//   typed   types the file line by line without its indentation, with nothing after point
//   closed  the same, with the lines that close the open brackets and tags already in place
// SHOW=N prints the first N wrong lines of each kind of file; LINES=N types only the first N lines of each file.
import { readFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { Session } from '../dist/headless.js';
import { syntaxOf } from '../dist/index.js';

const [method, ...files] = process.argv.slice(2);
const CLOSER = /^(?:[)\]}]|<\/|\/?>|(?:fi|done|esac|end)\b)/;
const OPENER = /(?:[([{]|^\s*>)$/;

const blanksOf = (line) => /^\s*/.exec(line)[0];
const scores = new Map();

function score(file, measure, lines, row, got) {
  const key = `${extname(file)} ${measure}`;
  const total = scores.get(key) ?? { right: 0, all: 0 };
  scores.set(key, total);
  total.all++;
  if (blanksOf(got) === blanksOf(lines[row])) total.right++;
  else if (total.all - total.right <= Number(process.env.SHOW ?? 0))
    console.log(
      `${key} ${basename(file)}:${row + 1}\n above|${lines[row - 1]}\n  want|${lines[row]}\n   got|${got}`,
    );
}

/** Whether blanks at the start of a line inside that node are content or prose. */
function holdsText(node) {
  if (node.type === 'element') return /^<(?:pre|textarea)\b/i.test(node.firstChild.text);
  return (
    /string|comment|heredoc|nowdoc|attribute_value|block_scalar|^preproc_(?:function_)?def|AttValue|CDSect|^regex$/i.test(
      node.type,
    ) ||
    (node.type === 'CharData' && /\S/.test(node.text))
  );
}

/** Whether each line is measured: it has text, and does not start inside a comment, string or `<pre>`. */
async function measured(file, lines) {
  const session = await Session.start({ name: basename(file), text: lines.join('\n') });
  const syntax = syntaxOf(session.buffer);
  await syntax.update(0, session.buffer.length);
  let end = 0;
  const rows = lines.map((line) => {
    const start = end;
    end += line.length + 1;
    for (let parser = syntax.parserAt(start); parser && start > 0; parser = parser.host)
      for (let node = parser.tree.rootNode.descendantForIndex(start - 1, start + 1); node; node = node.parent)
        if (
          holdsText(node) &&
          !/^(?:line_comment|concatenated_string|chained_string|string_array)$/.test(node.type)
        )
          return false;
    return line.trim() !== '';
  });
  await session.close();
  return rows;
}

/** The blanks that the last line of a block most often has more than its closer. */
function unitOf(lines) {
  const votes = new Map([['  ', 0]]);
  for (let row = 1; row < lines.length; row++) {
    const more = blanksOf(lines[row - 1]).slice(blanksOf(lines[row]).length);
    if (/^(?:\t| {2,4})$/.test(more) && CLOSER.test(lines[row].trimStart()))
      votes.set(more, (votes.get(more) ?? 0) + 1);
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0][0];
}

/** A session on `text` that indents as the file does. */
async function open(file, lines, counted, text) {
  const session = await Session.start({ name: basename(file), text });
  const unit = unitOf(lines.filter((_, row) => counted[row]));
  session.buffer.set('indent-tabs-mode', unit === '\t');
  session.buffer.set('standard-indent', unit === '\t' ? session.buffer.get('tab-width') : unit.length);
  return session;
}

async function region(file, lines, counted) {
  const session = await open(
    file,
    lines,
    counted,
    lines.map((line, row) => (counted[row] && method === 'region' ? line.trimStart() : line)).join('\n'),
  );
  await session.keys('C-x h C-M-\\');
  const { text } = session;
  text
    .split('\n')
    .forEach(
      (got, row) => counted[row] && score(file, method === 'kept' ? 'kept' : 'restored', lines, row, got),
    );
  await session.keys('C-x h C-M-\\');
  if (session.text !== text) console.log(`${file} changes when indented again`);
  await session.close();
}

/** The lines after `row` that close what is open there. */
function closersAfter(lines, row) {
  const closers = [];
  let level = blanksOf(lines[row]).length;
  for (const line of lines.slice(row + 1)) {
    if (level === 0) break;
    if (blanksOf(line).length >= level || !CLOSER.test(line.trim())) continue;
    closers.push(`\n${line}`);
    level = blanksOf(line).length + (OPENER.test(line) ? 1 : 0);
  }
  return closers.join('');
}

/** Each line is scored once typed and again after the RET that ends it, and is then put right for the next. */
async function type(file, lines, counted) {
  const session = await open(file, lines, counted, '');
  const { buffer } = session;
  const lineAt = (pos) => buffer.slice(pos, buffer.lineEnd(pos));
  let start = 0;
  for (const [row, line] of lines.slice(0, Number(process.env.LINES ?? Infinity)).entries()) {
    await session.type(line.trim().replaceAll('\t', ' '));
    if (counted[row]) score(file, 'right when typed', lines, row, lineAt(start));
    const next = lines.findIndex((each, index) => index > row && each.trim());
    const ahead = method === 'closed' && next > 0;
    const closers = !ahead
      ? ''
      : CLOSER.test(lines[next].trim())
        ? closersAfter(lines.with(next - 1, `${blanksOf(lines[next])} x`), next - 1)
        : closersAfter(lines, next);
    const { point } = buffer;
    buffer.replace(point, buffer.length, closers);
    buffer.point = point;
    await session.keys('RET');
    if (counted[row]) score(file, 'right after RET', lines, row, lineAt(start));
    if (lineAt(start) !== line) {
      buffer.replace(start, buffer.lineEnd(start), line);
      if (line.trim()) await session.keys('TAB');
    }
    start += line.length + 1;
    // A closer that is about to be typed replaces the one that waits there.
    if (ahead && next === row + 1 && CLOSER.test(lines[next].trim())) {
      const end = buffer.point;
      buffer.replace(
        end,
        buffer.length,
        closersAfter(lines.with(next, blanksOf(lines[next]) + (OPENER.test(lines[next]) ? ' x' : 'x')), next),
      );
      buffer.point = end;
    }
  }
  await session.close();
}

for (const file of files) {
  const lines = readFileSync(file, 'utf8').split('\n');
  await (method === 'region' || method === 'kept' ? region : type)(file, lines, await measured(file, lines));
}
for (const [key, { right, all }] of scores)
  console.log(`${key}: ${right}/${all} (${((100 * right) / all).toFixed(2)}%)`);
