import { concat, createImage, type Editor, keyHint, type MajorMode, propertize, styled } from '../../api';
import { echoArea, fringes, images, landscape } from './frame-sections';
import { Page } from './page';
import { displaySpecs, faces, hiddenText, overlays } from './text-sections';

const NAME = '*Display Tour*';

const OPTIONS = {
  'left-margin-width': 2,
  'right-margin-width': 2,
  'vertical-scroll-bar': 'right',
  'indicate-empty-lines': true,
  'indicate-buffer-boundaries': 'left',
  'header-line-format': concat(
    propertize(' ', { display: { space: { alignTo: ['-', 'center', 6] } } }),
    styled('Display tour', 'bold'),
  ),
};

/** Makes the tour afresh, and shows it. */
export async function showTour(editor: Editor, mode: MajorMode): Promise<void> {
  const image = await createImage(editor, landscape());
  const old = editor.buffers.find(NAME);
  if (old) editor.buffers.kill(old);
  const buffer = editor.buffers.create(NAME, { mode });
  const page = new Page(editor, buffer);
  editor.windows.switchTo(buffer);
  for (const [name, value] of Object.entries(OPTIONS)) buffer.set(name, value);
  // Its text is guarded by a property instead, which leaves one field to type in.
  buffer.readOnly = false;
  page.add(
    `Everything here is live. ${keyHint(editor, 'forward-button')} goes to the next button, and ${keyHint(editor, 'quit-window')} leaves.\n`,
  );
  for (const section of [faces, overlays, hiddenText, displaySpecs, fringes, echoArea]) section(page);
  images(page, image);
  const [field] = buffer.overlays.having('local-map', 0, buffer.length);
  const guard = { 'read-only': 'only the field in brackets can be edited', 'front-sticky': ['read-only'] };
  buffer.properties.put(0, field.start!, guard);
  buffer.properties.put(field.end!, buffer.length, guard);
  buffer.point = 0;
  buffer.modified = false;
}
