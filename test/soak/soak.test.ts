// Random steps in rounds of two kinds: keys, clicks, pastes and resizes here, and work on files in file-round.ts.
// docs/guide/files.md lists the variables that steer it.
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import t from 'tap';
import { Session } from '../../src/app/session';
import { activeKeymaps } from '../../src/editor/input/active-keymaps';
import { encodeBuffer } from '../../src/files/encode';
import { fence, harmlessCommands } from './fence';
import { FileRound } from './file-round';
import { Mirror } from './mirror';
import { Random } from './random';
import { SAMPLES } from './samples';

const STEPS = Number(process.env.SOAK_STEPS ?? 2000);
const FIRST_SEED = Number(process.env.SOAK_SEED ?? 1);
const KEYMAPS = (process.env.SOAK_KEYMAP ?? 'standard,emacs,vim,emacs').split(',');
/** The percentage of steps that are random keys. Each costs several times as much as a step of work on files. */
const KEYS_PERCENT = Number(process.env.SOAK_KEYS ?? 75);
/** Each round has a seed and a session of its own, so a failure can be run again alone. */
const ROUND_STEPS = 250;
const FILE_ROUND_STEPS = 2000;
/** One seed in this many gives a round on files a language server. */
const SERVER_EVERY = 7;
/** A round ends early once copying has made this much text. */
const MAX_TEXT_UNITS = 200_000;
const STEP_TIMEOUT_MS = 30_000;
const MAX_REDUCING_RUNS = 150;

const TYPED = [...'aeinqy1 ({[<>]})"\'`/*#;.,\\$-', 'é', '語', '😀', '\u0301', '\u200d'];
const PASTED = [
  'f({\n  a,\n})',
  '\t\t',
  '語語語',
  '\x1b[2J\u202e',
  '👨‍👩‍👧',
  'word '.repeat(60),
  '\n'.repeat(30),
  '/*',
  '</p>',
];
const SIZES = [1, 1, 2, 3, 5, 9, 14, 24, 24, 40, 80, 80];

/** A method of the session and its arguments. */
type Step = [string, ...unknown[]];

function chooseStep({ editor }: Session, harmless: Set<string>, { below, pick }: Random): Step {
  const cell = () => ({ row: below(editor.host.rows), column: below(editor.host.columns) });
  const roll = below(100);
  if (roll < 45) {
    // Each map in force is as likely as the next, or the global one would drown those of prompts and modes.
    const bound = activeKeymaps(editor)
      .map((keymap) =>
        keymap
          .entries()
          .filter(
            ([keys, name]) =>
              !/<.*(mouse|wheel|paste|character)/.test(keys) &&
              (harmless.has(name) || name === 'save-buffer'),
          ),
      )
      .filter((entries) => entries.length > 0);
    return ['keys', pick(roll < 25 ? bound.at(-1) : pick(bound))[0]];
  }
  if (roll < 65) return ['type', pick(TYPED)];
  if (roll < 73) return ['keys', pick(['RET', 'TAB', 'DEL', 'C-g', 'ESC'])];
  if (roll < 80)
    return ['command', pick([...harmless].filter((name) => !editor.commands.require(name).hidden))];
  if (roll < 84) return ['paste', pick(PASTED)];
  if (roll < 89)
    return ['click', ...Object.values(cell()), { clicks: 1 + below(3), button: pick([1, 1, 1, 2, 3]) }];
  if (roll < 91) return ['drag', cell(), cell()];
  if (roll < 93) return ['wheel', ...Object.values(cell()), pick(['up', 'down'])];
  if (roll < 96) return ['resize', pick(SIZES), Math.min(40, pick(SIZES))];
  return roll < 98 ? ['advance', 600] : ['show', below(Object.keys(SAMPLES).length)];
}

/** Takes back every change ever made to a buffer, the newest first. */
function undoEverything(buffer) {
  buffer.widen();
  buffer.readOnly = false;
  for (let index = buffer.history.groups.length - 1; index >= 0; index--) buffer.history.revert(index);
}

/** Runs steps until `next` gives none. Resolves with those taken, and with what went wrong if anything did. */
async function play(
  seed: number,
  harmless: Set<string>,
  next: (session: Session, index: number) => Step | undefined,
) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'quire-soak-')));
  const names = Object.keys(SAMPLES);
  for (const name of names) writeFileSync(join(cwd, name), SAMPLES[name]);
  const files = [names[seed % names.length], ...names];
  const keymap = KEYMAPS[seed % KEYMAPS.length];
  const session = await Session.start({
    cwd,
    files,
    keymap,
    folders: { state: '.state' },
    timeout: STEP_TIMEOUT_MS,
  });
  const { editor } = session;
  const buffers = names.map((name) => editor.buffers.find(name));
  const beforeStep = fence(
    editor,
    harmless,
    buffers.map(({ file }) => file),
  );
  const mirror = new Mirror(editor);
  const steps: Step[] = [];
  try {
    for (let step = next(session, 0); step; step = next(session, steps.length)) {
      const [method, ...args] = step;
      steps.push(step);
      beforeStep();
      if (method === 'resize') mirror.resized();
      if (method !== 'show') await session[method](...args);
      else {
        void editor.loop.enqueue(() => editor.windows.switchTo(buffers[args[0] as number]));
        await session.settle();
      }
      const mismatch = mirror.mismatch();
      if (mismatch) throw new Error(mismatch);
      if (editor.buffers.all().some(({ length }) => length > MAX_TEXT_UNITS)) break;
    }
    for (const [index, buffer] of buffers.entries()) {
      undoEverything(buffer);
      if (!Buffer.concat([...encodeBuffer(buffer)]).equals(Buffer.from(SAMPLES[names[index]])))
        throw new Error(`Undoing everything did not restore ${names[index]}`);
    }
    await session.settle();
    return { steps, error: null };
  } catch (error) {
    return { steps, error: error as Error };
  } finally {
    await session.close();
    rmSync(cwd, { recursive: true });
  }
}

/** Drops as many steps as it can while the same thing still goes wrong. */
async function reduce(seed: number, harmless: Set<string>, failing: Step[], error: Error) {
  const kind = (thrown: Error | null) => thrown?.message.split('\n')[0].replace(/\d+/g, '');
  let steps = failing;
  for (let size = steps.length >> 1, runs = 0; size > 0; size >>= 1) {
    for (let end = steps.length; end > 0 && runs++ < MAX_REDUCING_RUNS; end -= size) {
      const fewer = steps.toSpliced(Math.max(0, end - size), Math.min(end, size));
      const result = await play(seed, harmless, (_, index) => fewer[index]);
      if (kind(result.error) === kind(error)) steps = result.steps;
    }
  }
  return steps;
}

t.setTimeout(0);
const KEY_STEPS = Math.round((STEPS * KEYS_PERCENT) / 100);

t.test(`${KEY_STEPS} random keys, clicks, pastes and resizes`, { timeout: 0 }, async (t) => {
  const harmless = await harmlessCommands();
  for (let seed = FIRST_SEED, done = 0; done < KEY_STEPS; seed++) {
    const random = new Random(seed);
    const { steps, error } = await play(seed, harmless, (session, index) =>
      index < ROUND_STEPS ? chooseStep(session, harmless, random) : undefined,
    );
    done += steps.length;
    if (!error) t.pass(`seed ${seed}`);
    else {
      const least = process.env.SOAK_REDUCE ? await reduce(seed, harmless, steps, error) : steps.slice(-5);
      t.fail(`seed ${seed}, step ${steps.length}`, {
        diff: `${error.stack}\nLast steps: ${JSON.stringify(least)}`,
      });
    }
  }
});

t.test(`${STEPS - KEY_STEPS} random steps of work on files`, { timeout: 0 }, async (t) => {
  const counts: Record<string, number> = {};
  const count = (what: string) => void (counts[what] = (counts[what] ?? 0) + 1);
  for (let seed = FIRST_SEED, done = KEY_STEPS; done < STEPS; seed++) {
    const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'quire-soak-')));
    const round = new FileRound(cwd, seed, KEYMAPS[seed % KEYMAPS.length], seed % SERVER_EVERY === 1, count);
    try {
      await round.play(Math.min(FILE_ROUND_STEPS, STEPS - done));
      t.pass(`seed ${seed}`);
    } catch (error) {
      t.fail(`seed ${seed}, step ${round.log.length}`, {
        diff: `${error.stack}\nLast steps: ${round.log.slice(-5).join(', ')}`,
      });
    } finally {
      rmSync(cwd, { recursive: true });
    }
    done += Math.max(1, round.log.length);
  }
  t.comment(JSON.stringify(counts));
});

t.test('frames that were once left stale', async (t) => {
  const harmless = await harmlessCommands();
  const cases: [number, Step[]][] = [
    [
      1,
      [
        ['resize', 2, 40],
        ['command', 'visual-fill-column-mode'],
        ['resize', 80, 3],
      ],
    ],
    [
      4,
      [
        ['keys', 'C-d'],
        ['keys', 'C-r'],
      ],
    ],
    [
      5324,
      [
        ['show', 2],
        ['paste', '👨‍👩‍👧'],
        ['keys', 'C-k w v'],
        ['click', 12, 55, { clicks: 2, button: 3 }],
        ['type', '😀'],
      ],
    ],
  ];
  for (const [seed, steps] of cases)
    t.equal((await play(seed, harmless, (_, index) => steps[index])).error, null);
});
