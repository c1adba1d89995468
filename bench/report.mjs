export function percentile(values, share) {
  if (values.some(Number.isNaN)) return NaN;
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

/** Three digits at most; a dash for a figure that could not be taken. */
export function figure(value) {
  return !Number.isFinite(value)
    ? '-'
    : value >= 100
      ? String(Math.round(value))
      : value.toPrecision(value < 10 ? 2 : 3);
}

/** Prints a Markdown table. */
export function table(title, header, rows) {
  const line = (cells) =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`;
  console.log(
    ['', `### ${title}`, '', line(header), line(header.map(() => '---')), ...rows.map(line)].join('\n'),
  );
}
