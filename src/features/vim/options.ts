import { option } from '../../api';

export const vimKeys = option<'none' | 'listing' | 'editing' | null>({
  name: 'vim-keys',
  doc: "Which of Vim's keys a buffer has. With null, a read-only listing has those for moving about, a prompt none, and any other buffer all.",
  enum: [null, 'none', 'listing', 'editing'],
  default: null,
});

function flag(name: string, doc: string, on: boolean) {
  return option<boolean>({ name, doc, type: 'boolean', default: on });
}

export const autoIndent = flag('vim-autoindent', "Whether a line opened with Vim's keys is indented.", true);
export const ignoreCase = flag('vim-ignorecase', "Whether Vim's patterns ignore case.", false);
export const smartCase = flag(
  'vim-smartcase',
  'Whether a capital in a pattern overrides `vim-ignorecase`.',
  false,
);
export const wrapScan = flag(
  'vim-wrapscan',
  "Whether Vim's searches go on from the buffer's other end.",
  true,
);
export const highlightSearch = flag(
  'vim-hlsearch',
  "Whether the matches of Vim's last search stay marked.",
  true,
);
export const incrementalSearch = flag(
  'vim-incsearch',
  'Whether matches are shown while a pattern is typed.',
  true,
);
export const useClipboard = flag(
  'vim-clipboard',
  "Whether Vim's unnamed register is the system clipboard.",
  false,
);
