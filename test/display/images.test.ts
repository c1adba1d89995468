import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'jpeg-js';
import { PNG } from 'pngjs';
import t from 'tap';
import { imageTypes } from '../../src/editor/render/images/formats';
import {
  createImage,
  imageSize,
  insertImage,
  insertSlicedImage,
  putImage,
  removeImages,
} from '../../src/editor/render/images/images';
import { folderWith, start } from '../support/sessions';
import { inTerminal } from '../support/terminal';
import { rowsOf, showing, stops } from './screens';

/** Red and green quarters over blue and white ones. */
function quarters(width: number, height: number) {
  const colors = [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [255, 255, 255],
  ];
  const pixels = new Uint8Array(4 * width * height);
  for (let at = 0; at < width * height; at++)
    pixels.set(
      [...colors[(at % width >= width / 2 ? 1 : 0) + (at >= (width * height) / 2 ? 2 : 0)], 255],
      4 * at,
    );
  return { width, height, pixels };
}

function png(width: number, height: number) {
  return PNG.sync.write(
    Object.assign(new PNG({ width, height }), { data: Buffer.from(quarters(width, height).pixels) }),
  );
}

const jpeg = () => encode({ width: 32, height: 16, data: quarters(32, 16).pixels }, 100).data;

t.test('images are inserted, put and sliced, in half blocks', async (t) => {
  const session = await showing(t, 'ab\nc');
  const { buffer, editor } = session;
  const image = await createImage(editor, quarters(32, 32));
  t.strictSame(
    [imageSize(editor, image), imageSize(editor, { ...image, scale: 4, maxHeight: 64 })],
    [
      { columns: 4, rows: 2 },
      { columns: 8, rows: 4 },
    ],
  );
  insertImage(buffer, 1, image, { text: '[x]' });
  t.strictSame([rowsOf(session), session.text], [[' a▀▀▀▀b', '  ▀▀▀▀', ' c'], 'a[x]b\nc']);
  t.strictSame(
    [session.cell(0, 2).foreground, session.cell(0, 5).background, session.cell(1, 2).foreground],
    ['#ff0000', '#00ff00', '#0000ff'],
  );
  t.strictSame(await stops(session, 'C-f C-f C-n'), [1, 4, 7]);
  buffer.delete(0, buffer.length);
  putImage(buffer, 0, image, { slice: { x: 16, y: 16 } });
  t.strictSame([rowsOf(session), session.cell(0, 1).foreground, session.text], [[' ▀▀'], '#ffffff', '']);
  removeImages(buffer, 0, 0);
  buffer.set('line-spacing', 1);
  insertSlicedImage(buffer, 0, image, { rows: 2, columns: 2 });
  t.strictSame(
    [rowsOf(session), session.text, session.cell(1, 1).foreground],
    [[' ▀▀▀▀', ' ▀▀▀▀'], '  \n  \n', '#0000ff'],
  );
});

t.test('hot spots have help, a pointer and a click', async (t) => {
  const session = await showing(t, '');
  const clicked = [];
  const spot = (id, area) => ({ ...area, id, help: id, action: (each) => void clicked.push(each.id) });
  const map = [
    spot('rect', {
      rect: [
        [0, 0],
        [16, 16],
      ],
    }),
    spot('circle', { circle: [[48, 16], 12], pointer: 'hdrag' }),
    spot('polygon', {
      polygon: [
        [0, 32],
        [64, 64],
        [0, 64],
      ],
    }),
  ];
  insertImage(session.buffer, 0, await createImage(session.editor, quarters(64, 64), { map }));
  const seen = [];
  for (const [row, column] of [
    [0, 1],
    [1, 7],
    [3, 2],
    [2, 8],
  ]) {
    await session.move(row, column);
    seen.push(`${session.message} ${session.editor.display.grid.pointer}`);
    await session.click(row, column);
  }
  t.strictSame(seen, ['rect hand', 'circle hdrag', 'polygon hand', ' arrow']);
  t.strictSame(clicked, ['rect', 'circle', 'polygon']);
});

t.test('decoding', async (t) => {
  const { editor } = await start(t);
  const decode = (data) => createImage(editor, { data });
  t.strictSame(imageTypes(), ['png', 'jpeg', 'gif', 'pbm', 'xbm']);
  t.match(await decode(jpeg()), { type: 'jpeg', naturalWidth: 32, naturalHeight: 16 });
  const exif = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex');
  const turned = await decode(Buffer.concat([jpeg().subarray(0, 2), exif, jpeg().subarray(2)]));
  t.strictSame(
    [
      turned.naturalWidth,
      turned.picture.height,
      turned.picture.pixels[2] > 200,
      turned.picture.pixels[0] < 50,
    ],
    [16, 32, true, true],
    'a photo is turned upright',
  );
  t.match(await decode(png(4100, 4)), { naturalWidth: 4100, picture: { width: 1367, height: 2 } });
  const huge = png(2, 2);
  huge.writeUInt32BE(90_000_000, 16);
  await t.rejects(decode(huge), /too large to show: 90000000×2/);
  await t.rejects(decode(png(64, 64).subarray(0, 70)), /damaged PNG/);
  await t.rejects(decode(jpeg().subarray(0, 200)), /damaged JPEG/);
  await t.rejects(decode(Buffer.from('GIF89a')), /damaged GIF/);
  await t.rejects(decode(Buffer.from('plain words')), /not a PNG, JPEG, GIF/);
  await t.rejects(createImage(editor, { data: png(8, 8) }, { signal: AbortSignal.abort() }), /Quit/);
});

t.test('an image file opens as a picture, and a key switches to its bytes', async (t) => {
  const cwd = folderWith(t, { 'a.png': png(64, 32), 'bad.png': png(64, 32).subarray(0, 60) });
  const session = await start(t, { cwd, files: ['a.png'], columns: 42, rows: 13 });
  t.match(rowsOf(session)[0], /PNG 64×32 .*C-c C-c bytes/);
  t.strictSame(rowsOf(session).slice(1), Array(10).fill(` ${'▀'.repeat(40)}`));
  await session.keys('C-u 5 + C-u 5 <right> C-u 5 <down> x');
  t.strictSame([session.cell(1, 1).foreground, session.buffer.modified], ['#ffffff', false]);
  await session.keys('0 C-c C-c');
  t.match(rowsOf(session)[0], 'PNG^M');
  await session.keys('C-c C-c C-x C-w b.png RET');
  t.strictSame([session.cell(1, 1).foreground, readFileSync(join(cwd, 'b.png'))], ['#ff0000', png(64, 32)]);
  await session.keys('C-x C-f bad.png RET');
  t.match([session.message, rowsOf(session)[0]], [/bad.png is a damaged PNG image/, /PNG\^M/]);
});

t.test('iimage-mode shows named images away from point', async (t) => {
  const cwd = folderWith(t, {
    'a.png': png(32, 16),
    'a.txt': 'see\n![x](a.png) no.png\nhttp://example.org/a.png',
  });
  const session = await start(t, { cwd, files: ['a.txt'], columns: 40 });
  await session.command('iimage-mode');
  t.match(rowsOf(session), [' see', /^.▀▀▀▀ no.png$/, ' http://example.org/a.png']);
  await session.keys('C-n');
  t.match(rowsOf(session)[1], '![x](a.png)');
  await session.keys('C-p');
  await session.click(1, 2);
  t.equal(session.buffer.name, 'a.png');
});

t.test('a terminal that answers the query gets real pixels', async (t) => {
  const terminal = inTerminal(t, ['a.png'], { cwd: folderWith(t, { 'a.png': png(100, 40) }) });
  // The answers must come before the emulator's own to the query that follows.
  terminal.emulator.parser.registerCsiHandler({ final: 'c' }, () => {
    terminal.send('\x1b[6;20;10t\x1b_Gi=1;OK\x1b\\');
    return false;
  });
  await terminal.until(() => terminal.output.includes('a=p'));
  t.match(terminal.output, /_Ga=t,i=2,f=32,s=100,v=40,o=z[^]*_Ga=p,i=2,x=0,y=0,w=100,h=40,c=10,r=2/);
  terminal.send('\x1b[<35;3;2M\x18\x03');
  await terminal.exited;
  t.match(terminal.output, '_Ga=d,d=I,i=2');
});
