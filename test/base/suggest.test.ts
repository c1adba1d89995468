import t from 'tap';
import { closest, unknownName } from '../../src/base/suggest';

const names = ['kill-line', 'kill-whole-line', 'tab-width', 'font-lock-keyword-face', 'yank'];

t.equal(closest('kil-line', names), 'kill-line');
t.equal(closest('ynak', names), 'yank', 'a swap is one slip');
t.equal(closest('tabWidth', names), 'tab-width', 'case and hyphens do not count');
t.equal(closest('keyword', names), 'font-lock-keyword-face', 'a part of a name finds it');
t.equal(closest('zebra', names), undefined);
t.equal(unknownName('command', 'kil-line', names), 'unknown command `kil-line`; did you mean `kill-line`?');
t.ok(unknownName('command', 'x'.repeat(1e6), names).length < 200, 'a huge name is cut');
