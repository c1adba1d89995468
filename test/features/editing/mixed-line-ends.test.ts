import t from 'tap';
import { folderWith, start } from '../../support/sessions';

t.test('filling takes a CRLF among mixed line ends for a line break', async (t) => {
  for (const [name, before, after] of [
    ['a.txt', 'aa\r\nbb\ncc\r\n\r\ndd\n', 'aa bb cc\r\n\r\ndd\n'],
    ['a.txt', 'aaaa bbbb cccc dddd \r\n\nx\n', 'aaaa bbbb\r\ncccc dddd\r\n\nx\n'],
    ['a.txt', 'aaaa bbbb\r\ncccc dddd\ne\r\n', 'aaaa bbbb\r\ncccc dddd\ne\r\n'],
    ['a.txt', 'a\rb\r\nc\n', 'a\rb c\n'],
    ['a.sh', '# aa\r\n# bb\r\n#\r\n# cc\n', '# aa bb\r\n#\r\n# cc\n'],
  ]) {
    const session = await start(t, { cwd: folderWith(t, { [name]: before }), files: [name] });
    await session.keys('C-u 10 C-x f M-q');
    t.equal(session.text, after);
  }
});
