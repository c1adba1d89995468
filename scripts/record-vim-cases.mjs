// Types random key sequences into Vim and Neovim, and prints those on which the two agree, one JSON case a line.
// usage: node scripts/record-vim-cases.mjs SEED COUNT > cases.jsonl
// Then:  VIM_CASES=cases.jsonl npm test -- test/features/vim/recorded.test.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let seed = Number(process.argv[2]);
const count = Number(process.argv[3]);
const random = () => (seed = (seed * 48271 + 11) % 2147483647) / 2147483647;
const pick = (items) => items[Math.floor(random() * items.length)];
const samples = readFileSync(new URL('../test/features/vim/cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

/** `{name}` stands for one of that rule's forms, `<...>` for a named key, and `_` for a space. */
const GRAMMAR = {
  n: '    2 3'.split(' '),
  char: 'e a o t _ , ( " i n'.split(' '),
  text: 'x ab f(x) a_b 12 é字'.split(' '),
  pattern: String.raw`e in the \d\+ \<. ^\s* $ [A-Z] \w\+\ze, o\zs. \v(a|e)+ .\{-}n \cPAGE \n`.split(' '),
  motion: [
    ...'h l j k w W b B e E ge gE ( ) { } + - $ <DEL> <RET> f{char} t{char} F{char} T{char}'
      .split(' ')
      .map((each) => `{n}${each}`),
    ...'0 ^ gg G 3G % 5| [( ]) [{ ]} * # /{pattern}<RET> ?{pattern}<RET> /{pattern}/e<RET>'.split(' '),
  ],
  noun: 'w w W s p b B [ " \' ` t <'.split(' '),
  object: ['i{noun}', 'a{noun}', '{n}iw', '{n}aw', '{n}ap'],
  target: ['{motion}', '{motion}', '{object}'],
  typing:
    '{text} {text} {text}<RET>{text} <DEL>{text} {text}<C-w> <C-u>{text} <TAB> <RET> <C-t>{text} {text}<C-d> {text}<left>{text}'.split(
      ' ',
    ),
  insert: 'i a I A o O s S C R {n}i {n}o c{target} {n}cc'.split(' '),
  change: [
    ...'d{target} d{target} >{target} <{target} gU{target} g~{target} {insert}{typing}<escape> {insert}{typing}<escape>'.split(
      ' ',
    ),
    ...'x X dd D J gJ ~ >> << r{char} <C-a> <C-x> guu'.split(' ').map((each) => `{n}${each}`),
  ],
  put: 'p P gp gP ]p 2p'.split(' '),
  select: 'v{target} v{target}{target} V{target} <C-v>{motion}{motion} v{motion}o{motion}'.split(' '),
  onSelection:
    'd y{put} c{text}<escape> > < ~ U J r{char} D Y{put} <C-a> I{text}<escape> A{text}<escape> <escape>{motion}gvd'.split(
      ' ',
    ),
  range: ['', '', '%', '2,4', '.,+1', '.,$', '3'],
  ex: String.raw`d y m0 m$ t. t0 j > < sort sort!_u s/{pattern}/{text}/ s/{pattern}/[&]/g s/{pattern}/\r/ g/{pattern}/d v/{pattern}/d g/{pattern}/t. g/{pattern}/j norm_Ax norm_dw`.split(
    ' ',
  ),
  groups: {
    motion: ['{motion}', '{motion}{motion}', '{motion}{n}j', 'f{char};,'],
    change: ['{change}', '{change}{n}j'],
    put: ['y{target}{motion}{put}', 'd{target}{put}', 'y{target}{select}p'],
    visual: ['{select}{onSelection}'],
    dot: ['{change}{motion}{n}.', '{select}{onSelection}{motion}.'],
    undo: ['{change}{motion}u', '{change}{change}uu<C-r>', '{select}{onSelection}u', ':{range}{ex}<RET>u'],
    mark: ['ma{motion}{change}`a', '{change}gg`.', '{change}G`[', '{motion}{motion}<C-o>'],
    macro: ['qa{change}{motion}q{n}@a'],
    ex: [':{range}{ex}<RET>'],
  },
};

function expand(form) {
  return form.replace(/\{([a-zA-Z]+)\}/g, (_, rule) => expand(pick(GRAMMAR[rule])));
}

function keysOf(form) {
  const keys = expand(form).match(/<(?:C-.|DEL|RET|TAB|escape|left)>|./gu);
  return keys.map((key) => (key === '_' ? 'SPC' : key.replace(/^<([A-Z].+)>$/, '$1'))).join(' ');
}

/** Half of the cases are the keys of a recorded one on another text, and half come from the grammar. */
function makeCase() {
  const sample = pick(samples);
  const { text } = pick(random() < 0.8 ? samples.filter(({ group }) => group === sample.group) : samples);
  const places = [...new Intl.Segmenter().segment(text)].filter(
    ({ segment, index }) => segment !== '\n' || text[index - 1] === '\n',
  );
  const [group, forms] = pick(Object.entries(GRAMMAR.groups));
  const chosen =
    random() < 0.5
      ? { group: sample.group, keys: sample.keys }
      : { group: `random ${group}`, keys: keysOf(pick(forms)) };
  return { ...chosen, text, point: pick(places).index };
}

const NAMES = { SPC: 'Space', RET: 'CR', DEL: 'BS', TAB: 'Tab', '<escape>': 'Esc', '<delete>': 'Del' };
const inVimNotation = (key) =>
  Array.from(key).length === 1
    ? key.replace(/["\\]/, '\\$&')
    : `\\<${NAMES[key] ?? key.replace(/[<>]/g, '')}>`;

const SCRIPT = String.raw`
set encoding=utf-8 nomore hidden shortmess+=sI report=9999 cmdheight=10 belloff=all
set expandtab shiftwidth=2 tabstop=8 autoindent nostartofline nojoinspaces nosmarttab
set backspace=indent,eol,start nrformats=bin,hex noignorecase wrapscan textwidth=0 formatoptions=
" With this, keys that are typed ahead go in one by one, as a person's do.
autocmd InsertCharPre * let typed = 1
function Nothing(type)
endfunction
" An error ends a loop that is not in a function.
function Run()
let results = []
for item in json_decode(join(readfile('in.json')))
  enew!
  setlocal bufhidden=wipe undolevels=-1
  call setline(1, item.lines)
  setlocal undolevels=1000
  set operatorfunc=Nothing
  normal! g@l
  for name in split('abqw0123456789-/"', '\zs') | call setreg(name, []) | endfor
  let @/ = ''
  call setcharsearch({'char': ''})
  delmarks! | delmarks []<>
  call cursor(item.line, item.column)
  clearjumps
  let v:errmsg = ''
  call feedkeys(eval('"' . item.keys . '\<Esc>"'), 'ntx')
  call add(results, [getline(1, '$'), line('.'), col('.'), v:errmsg != ''])
endfor
call writefile([json_encode(results)], 'out.json')
endfunction
call Run()
qall!
`;

function outcomes(program, flags, cases) {
  const cwd = mkdtempSync(join(tmpdir(), 'quire-vim-'));
  const items = cases.map(({ text, point, keys }) => {
    const above = text.slice(0, point).split('\n');
    const column = Buffer.byteLength(above.at(-1)) + 1;
    return {
      lines: text.slice(0, -1).split('\n'),
      line: above.length,
      column,
      keys: keys.split(' ').map(inVimNotation).join(''),
    };
  });
  try {
    writeFileSync(join(cwd, 'in.json'), JSON.stringify(items));
    writeFileSync(join(cwd, 'run.vim'), SCRIPT);
    execFileSync(program, [...flags, '-u', 'NONE', '-i', 'NONE', '-n', '-S', 'run.vim'], {
      cwd,
      stdio: 'ignore',
      timeout: 300_000,
    });
    return JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8')).map(([lines, line, column, failed]) => {
      const head = Buffer.from(lines[line - 1])
        .subarray(0, column - 1)
        .toString();
      const text = `${lines.join('\n')}\n`;
      return failed || text === '\n'
        ? null
        : { text, point: [...lines.slice(0, line - 1), head].join('\n').length };
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const cases = Array.from({ length: count }, makeCase);
const [vim, neovim] = [
  outcomes('vim', ['-N', '--not-a-term'], cases),
  outcomes('nvim', ['--headless'], cases),
];
for (const [index, each] of cases.entries())
  if (vim[index] && JSON.stringify(vim[index]) === JSON.stringify(neovim[index]))
    console.log(JSON.stringify({ ...each, want: vim[index] }));
