// Picks the code page in which some bytes read as the likeliest text.
import { Slicer } from '../base/scheduler';
import { CHUNK_SIZE } from '../text/chunk';
import { asBytes, decodeUtf8 } from '../text/utf8';
import { CodePage } from './code-pages';
import { LIKELIHOODS, likelihoodOfUtf8 } from './likelihood';

/** How many bytes of words beyond ASCII are judged. */
const SAMPLE_BYTES = 2048;
/** Readings whose scores are this close are told apart by letter statistics. */
const CLOSE_SCORES = 0.06;
/** Those mislead on a smaller sample, where the commoner code page is the better bet. */
const LEAST_TIE_BYTES = 60;
/** Below this score a reading is noise, and showing the bytes is more honest. */
const LEAST_SCORE = 0.1;
/** The names under which chardet reports a code page's languages. */
const CHARDET_NAMES: Readonly<Record<string, string>> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-2': 'windows-1250',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
  gb18030: 'gbk',
};

/** The stretches around bytes beyond ASCII, cut only where no encoding is inside a character. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  for (let at = 0, done = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if (bytes[at] < 0x80) continue;
    let from = at;
    while (from > Math.max(done, at - 32) && bytes[from - 1] > 0x20) from--;
    for (
      at = from;
      at < bytes.length && (bytes[at] > 0x20 || at === from) && sample.length < SAMPLE_BYTES;
      at++
    )
      sample.push(bytes[at]);
    sample.push(0x20);
    done = at;
  }
  return Uint8Array.from(sample);
}

async function roundTrips(
  page: CodePage,
  bytes: Uint8Array,
  complete: boolean,
  slicer: Slicer,
): Promise<boolean> {
  for (let at = 0; at < bytes.length;) {
    const part = bytes.subarray(at, at + CHUNK_SIZE);
    const last = at + part.length === bytes.length;
    const size = last && complete ? part.length : page.wholeLength(part);
    if (page.decodeExactly(part.subarray(0, size)) === null) return false;
    if (last) break;
    at += size;
    if (slicer.due) await slicer.pause();
  }
  return true;
}

async function breakTie(pages: readonly CodePage[], bytes: Uint8Array): Promise<CodePage> {
  const { analyse } = await import('chardet');
  const start = Math.max(0, bytes.findIndex((byte) => byte >= 0x80) - SAMPLE_BYTES / 4);
  for (const { name, confidence } of analyse(asBytes(bytes).subarray(start, start + SAMPLE_BYTES))) {
    const known = CHARDET_NAMES[name.toLowerCase()] ?? name.toLowerCase();
    const page = pages.find((each) => each.name === known);
    if (page && confidence >= 30) return page;
  }
  return pages[0];
}

/** The likeliest code page that gives back exactly `bytes`, or null if they read better as damaged UTF-8. */
export async function guessCodePage(bytes: Uint8Array, complete: boolean): Promise<CodePage | null> {
  const slicer = new Slicer();
  const sample = sampleOf(bytes);
  const floor = Math.max(LEAST_SCORE, likelihoodOfUtf8(decodeUtf8(sample)));
  const readings: { page: CodePage; text: string; score: number }[] = [];
  for (const [name, likelihood] of Object.entries(LIKELIHOODS)) {
    if (slicer.due) await slicer.pause();
    const page = new CodePage(name);
    // A full sample may end inside a character.
    const body =
      sample.length > SAMPLE_BYTES ? sample.subarray(0, page.wholeLength(sample.subarray(0, -1))) : sample;
    const text = page.decodeExactly(body);
    if (text === null) continue;
    const score = likelihood(text, page);
    if (score > floor) readings.push({ page, text, score });
  }
  const best: typeof readings = [];
  for (const reading of readings.sort((a, b) => b.score - a.score)) {
    if (best.length > 0 && reading.score < best[0].score - CLOSE_SCORES) break;
    if (best.some(({ text }) => text === reading.text)) continue;
    if (await roundTrips(reading.page, bytes, complete, slicer)) best.push(reading);
  }
  if (best.length < 2 || sample.length < LEAST_TIE_BYTES) return best.at(0)?.page ?? null;
  return breakTie(
    best.map(({ page }) => page),
    bytes,
  );
}
