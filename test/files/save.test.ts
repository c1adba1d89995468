import * as fs from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { type Disk, writeFile } from '../../src/files/save';
import { folderWith } from '../support/sessions';

const OLD = 'the old content\n';
const failure = (code: string) => Object.assign(new Error(`${code}: injected, call`), { code });

/** The real disk, with `before` hearing each call first. Each write takes only a few bytes. */
function diskWith(before: (call: string) => void): Disk {
  const spy = (target) =>
    new Proxy(target, {
      get: (_, name: string) =>
        typeof target[name] !== 'function'
          ? target[name]
          : async (...args) => {
              // A failed close still frees its descriptor.
              if (name === 'close') await target.close();
              before(name);
              if (name === 'writev') return target.writev([args[0][0].subarray(0, 6)], args[1]);
              const result = await target[name](...args);
              return name === 'open' ? spy(result) : result;
            },
    });
  return spy(fs.promises);
}

function scene(t, linked = false) {
  const folder = folderWith(t, { file: OLD });
  const backups = folderWith(t);
  const path = join(folder, 'file');
  if (linked) fs.linkSync(path, join(folder, 'link'));
  const read = (name = path) => fs.readFileSync(name, 'utf8');
  return {
    folder,
    path,
    read,
    save: (content: string, disk?: Disk, to = path) =>
      writeFile(to, () => [Buffer.from(content)], { backups: () => [join(backups, 'backup')], disk }),
    backups: () => fs.readdirSync(backups).map((name) => read(join(backups, name))),
  };
}

for (const linked of [false, true]) {
  for (const content of ['new\n', 'new content that is longer than the old\n']) {
    const way = `${linked ? 'in place' : 'by renaming'}, ${content.length} bytes`;

    t.test(`a kill at any step leaves the old or the new whole: ${way}`, async (t) => {
      const { save, read, backups } = scene(t, linked);
      const calls = [];
      const survives = () => [OLD, content].includes(read()) || backups().includes(OLD);
      await save(
        content,
        diskWith((call) => t.ok(survives(), `before ${calls.push(call)}, ${call}`)),
      );
      t.strictSame([read(), backups()], [content, []]);
      t.match(
        calls.filter((call) => ['writev', 'sync', 'rename'].includes(call)).join(' '),
        linked ? /^(writev )+sync rename sync (writev )+sync$/ : /^(writev )+sync rename sync$/,
        'each thing is synced before the next relies on it',
      );
    });

    for (const lasting of [false, true]) {
      t.test(`a ${lasting ? 'lasting' : 'single'} failure at any step: ${way}`, async (t) => {
        for (let step = 0, reached = true; reached; step++) {
          const { save, read, backups, folder } = scene(t, linked);
          let count = 0;
          const disk = diskWith((call) => {
            if (count++ === step || (lasting && count > step && call !== 'unlink')) throw failure('ENOSPC');
          });
          const error = await save(content, disk).then(
            () => null,
            (thrown) => thrown,
          );
          reached = count > step;
          if (!error) t.equal(read(), content);
          else if (/may be damaged/.test(error.message)) t.strictSame([lasting, backups()], [true, [OLD]]);
          else t.ok(error.name === 'UserError' && [OLD, content].includes(read()), `step ${step}`);
          t.strictSame(fs.readdirSync(folder), linked ? ['file', 'link'] : ['file']);
        }
      });
    }
  }
}

t.test('the disk fills after a few bytes', async (t) => {
  const { save, read, folder } = scene(t);
  let writes = 0;
  const disk = diskWith((call) => {
    if (call === 'writev' && writes++ > 0) throw failure('ENOSPC');
  });
  await t.rejects(save('a new content', disk), { message: /^Could not save .*file: injected/ });
  t.strictSame([read(), fs.readdirSync(folder)], [OLD, ['file']]);
});

t.test('a file that is a mount point is written in place', async (t) => {
  const { save, read, path, folder } = scene(t);
  const { ino } = fs.statSync(path);
  let renames = 0;
  await save(
    'new',
    diskWith((call) => {
      if (call === 'rename' && renames++ === 0) throw failure('EBUSY');
    }),
  );
  t.strictSame([read(), fs.statSync(path).ino, fs.readdirSync(folder)], ['new', ino, ['file']]);
});

t.test('the mode, the owner and hard links are kept', async (t) => {
  for (const linked of [false, true]) {
    const { save, path, read, folder } = scene(t, linked);
    if (process.getuid() === 0) fs.chownSync(path, 1234, 2345);
    fs.chmodSync(path, 0o4750);
    const { mode, uid, gid, nlink } = fs.statSync(path);
    await save('new');
    t.has(fs.statSync(path), { mode, uid, gid, nlink });
    t.equal(read(join(folder, linked ? 'link' : 'file')), 'new');
  }
});

t.test('a chain of symbolic links is kept, even one that leads to no file yet', async (t) => {
  const { save, read, folder } = scene(t);
  const at = (name: string) => join(folder, name);
  fs.mkdirSync(at('deep/er'), { recursive: true });
  for (const [target, name] of [
    ['file', 'one'],
    ['../one', 'deep/two'],
    ['deep/er', 'short'],
    ['short/../new', 'dangling'],
  ])
    fs.symlinkSync(target, at(name));
  await save('through', undefined, at('deep/two'));
  await save('made', undefined, at('dangling'));
  t.strictSame([read(), read(at('deep/new'))], ['through', 'made']);
  t.ok(['one', 'deep/two', 'dangling'].every((name) => fs.lstatSync(at(name)).isSymbolicLink()));
});

t.test('a name of the greatest length can be saved', async (t) => {
  const { save, read, folder } = scene(t);
  const path = join(folder, '😀'.repeat(63));
  await save('new', undefined, path);
  t.equal(read(path), 'new');
});
