import type { Editor } from '../../api';

/** A name for the commands under a prefix key: the one or two topics that most of them have, else their number. */
export function topicOf(editor: Editor, bound: readonly string[]): string {
  const shown = bound.filter((name) => !editor.commands.find(name)?.hidden);
  const commands = shown.length > 0 ? shown : bound;
  if (commands.length === 1) return commands[0];
  const counts = new Map<string, number>();
  for (const name of commands) {
    const topic = editor.commands.find(name)?.topic;
    if (topic) counts.set(topic, (counts.get(topic) ?? 0) + 1);
  }
  const [first, second] = [...counts].sort((a, b) => b[1] - a[1]);
  const isMost = (count: number): boolean => 2 * count > commands.length;
  if (second && 3 * second[1] >= commands.length) return [first[0], second[0]].sort().join(', ');
  if (first && isMost(first[1])) return first[0];
  return second && isMost(first[1] + second[1]) ? `${first[0]}, ${second[0]}` : `${commands.length} commands`;
}
