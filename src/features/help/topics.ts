// Names for the groups of commands under prefix keys.

/** Each topic, and what the names of its commands have in them. Of two that fit equally, the earlier wins. */
const TOPICS: readonly (readonly [string, RegExp])[] = [
  ['cursors', /^add-cursor/],
  ['git', /^git-/],
  ['language server', /^(lsp|xref|flymake)|completion-at-point/],
  ['project', /^project-|compil|dired/],
  ['help', /describe|help|apropos|where-is/],
  ['macros', /macro/],
  ['rectangles, registers', /rectangle|register/],
  ['folding', /^hs-/],
  ['narrowing', /narrow|widen/],
  ['other window', /-other-window$/],
  ['windows', /window|windmove/],
  ['encoding', /coding-system/],
  ['configuration', /^edit-(settings|keymap|init)|theme|set-variable/],
  ['search, shell', /isearch|replace|occur|shell/],
  ['go to', /goto|^(next|previous)-error|imenu|move-to-column/],
  ['syntax', /treesit|defun|comment|^hs-|(expand|contract)-region/],
  ['files', /file|recent|revert|recover|save/],
  ['buffers', /buffer|rename-uniquely/],
  ['view', /truncate|visual-line|line-numbers|whitespace-mode|scroll/],
  ['editing', /kill|yank|case|capitalize|indent|fill|lines?$|transpose|sexp|mark|insert|delete|macro/],
];

/** The topic that at least half of the commands have, else the first word that they share, else their number. */
export function topicOf(commands: readonly string[]): string {
  if (commands.length === 1) return commands[0];
  const counts = TOPICS.map(([, pattern]) => commands.filter((name) => pattern.test(name)).length);
  const most = Math.max(...counts);
  if (2 * most >= commands.length) return TOPICS[counts.indexOf(most)][0];
  const shared = commands[0]
    .split('-')
    .find((word) => commands.every((name) => name.split('-').includes(word)));
  return shared ?? `${commands.length} commands`;
}
