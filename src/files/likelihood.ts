// How much a reading of some bytes looks like writing: near 1 for real text, and 0 or less for noise.
// Letter statistics alone need paragraphs; these rules also work on one accented name in a source file.
import type { Codec } from './codec';

type Likelihood = (text: string, codec: Codec) => number;
/** Scores one character beyond ASCII, given its neighbours. */
type Rule = (character: string, before: string, after: string) => number;

const isAsciiLetter = (character: string): boolean => /[A-Za-z]/.test(character);
const isLetter = (character: string): boolean =>
  /[\p{L}\p{M}]/u.test(character) && !'ªºµ'.includes(character);
const isForeign = (character: string): boolean => character > '\x7f' && isLetter(character);
const isLower = (character: string): boolean => character !== character.toUpperCase();
const isUpper = (character: string): boolean => character !== character.toLowerCase();

function mean(text: string, rule: Rule): number {
  let sum = 0;
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] < '\x80') continue;
    sum += rule(text[at], text[at - 1] ?? ' ', text[at + 1] ?? ' ');
    count++;
  }
  return sum / Math.max(1, count);
}

/** Signs belong between words, except for the few that join them. */
function signScore(sign: string, before: string, after: string): number {
  if ('’–—…\u00a0\u00ad·'.includes(sign)) return 0.9;
  if (isLetter(before) && isLetter(after)) return '´°“”'.includes(sign) ? 0.3 : -1;
  if ('¿¡£§'.includes(sign) && isLetter(before)) return -0.5;
  return '‘“”„‚«»€£¥©®™°±×÷§•¿¡²³½¼¾ªºµ№،؛؟₪'.includes(sign) ? 0.9 : 0.15;
}

/** Languages that add letters to ASCII. `prior` prefers the commoner code page where two read equally well. */
function latin(prior: number, ...alphabets: string[]): Likelihood {
  const rule =
    (alphabet: string): Rule =>
    (character, before, after) => {
      if (!isLetter(character)) return signScore(character, before, after);
      if (isUpper(character) && isLower(before)) return -0.5;
      if (isForeign(before) && isForeign(after)) return 0;
      if (!alphabet.includes(character.toLowerCase()[0]) && character !== 'İ') return 0.3;
      if (isAsciiLetter(before) || isAsciiLetter(after)) return 1;
      return isForeign(before) || isForeign(after) ? 0.3 : 0.85;
    };
  return (text) => prior * Math.max(...alphabets.map((alphabet) => mean(text, rule(alphabet))));
}

/** Languages with a script of their own, by their commonest letters and those that only end a word. */
function script(prior: number, common: string, finals = ''): Likelihood {
  const rule: Rule = (character, before, after) => {
    if (!isLetter(character)) return signScore(character, before, after);
    if (isAsciiLetter(before) || isAsciiLetter(after)) return -0.3;
    if ((isUpper(character) && isLower(before)) || (finals.includes(character) && isLetter(after))) return -1;
    if (!isForeign(before) && !isForeign(after)) return 0.5;
    const score = common.includes(character.toLowerCase()) ? 1.1 : 0.5;
    return isUpper(character) && isUpper(before) ? score * 0.7 : score;
  };
  return (text) => prior * mean(text, rule);
}

/**
 * Whether a reading in two-byte characters is more likely words in KOI8-R. All its small letters are from C0 to DF,
 * with capitals above, and at most a fifth of the characters of real Chinese have both bytes there.
 */
function spellsCyrillic(text: string, codec: Codec): boolean {
  // Too few Russian words are valid Korean for this to be worth its mistakes.
  if (codec.name === 'euc-kr') return false;
  const words = (text.match(/[^\0-\x7f]+/g) ?? []).map((word) => codec.encode(word) ?? new Uint8Array()); // oxlint-disable-line no-control-regex
  const isLetterAt = (byte: number, index: number): boolean => byte >= 0xc0 && (byte <= 0xdf || index === 0);
  return (
    words.reduce((sum, word) => sum + word.length, 0) >= 6 && words.every((word) => word.every(isLetterAt))
  );
}

/** Two-byte encodings put their everyday characters together: each band is a first code, a last and a score. */
function banded(lowestTrail: number, ...bands: [number, number, number][]): Likelihood {
  return (text, codec) =>
    (spellsCyrillic(text, codec) ? 0.6 : 1) *
    mean(text, (character, before, after) => {
      const [lead = 0, trail = 0] = codec.encode(character) ?? [];
      const code = lead * 256 + trail;
      const score = bands.find(([first, last]) => first <= code && code <= last)?.[2];
      if (score === undefined || trail < lowestTrail) return 0.1;
      // GBK has the accented vowels of pinyin, which do belong among ASCII.
      if (character < '\u0250' && isLetter(character)) return score;
      // An accented letter and the letter after it can pass for one ideograph, alone among ASCII.
      if (before < '\x80' && after < '\x80') return isAsciiLetter(before) || isAsciiLetter(after) ? 0.3 : 0.6;
      return score;
    });
}

const WESTERN = latin(
  1,
  'àâçéèêëîïôùûüœ',
  'äöüßé',
  'áéíñóúü',
  'áâãàçéêíóôõú',
  'àèéìòù',
  'åäöé',
  'åæøé',
  'àçèéíïòóúü',
  'äöõüšž',
);
/** Its own letters are where Turkish and Baltic ones are in their code pages, and it has far fewer writers. */
const ICELANDIC = latin(0.93, 'áéíóúýðþæö');
const RUSSIAN = 'оеаинтсрвлкмдпуяыі';
/** What Cyrillic words don't have: a short i after a consonant, a soft sign or yery after none, or five consonants. */
const MISSPELT = /[бвгджзклмнпрстфхцчшщ]й|(?<![бвгджзклмнпрстфхцчшщў])[ьы]|[бвгджзклмнпрстфхцчшщ]{5}/giu;

/** KOI8-R and Windows-1251 have their letters in the same places in another order, so spelling tells them apart. */
function cyrillic(prior: number): Likelihood {
  const byLetters = script(prior, RUSSIAN);
  return (text, codec) =>
    byLetters(text, codec) -
    (text.match(MISSPELT)?.length ?? 0) / (text.match(/\p{Script=Cyrillic}/gu)?.length ?? 1);
}

/** The code pages that are detected, the commonest first. */
export const LIKELIHOODS: Readonly<Record<string, Likelihood>> = {
  'windows-1252': (text, codec) => Math.max(WESTERN(text, codec), ICELANDIC(text, codec)),
  'windows-1250': latin(
    0.98,
    'ąćęłńóśźż',
    'áčďéěíňóřšťúůýž',
    'áäčďéíĺľňóôŕšťúýž',
    'áéíóöőúüű',
    'ăâîşţ',
    'čćđšž',
  ),
  'windows-1254': latin(0.97, 'çğıöşüâ'),
  'windows-1257': latin(0.95, 'ąčęėįšųūž', 'āčēģīķļņšūž'),
  'windows-1258': latin(0.9, 'àáâăèéêíóôơùúưđ\u0300\u0301\u0303\u0309\u0323'),
  'windows-1251': cyrillic(1),
  'windows-1253': script(0.96, 'αοετινσςρηπκμυλάέίόή', 'ς'),
  'windows-1255': script(0.96, 'יוהלארתמבשנםעד', 'ךםןףץ'),
  'windows-1256': script(0.96, 'اليمونرتبةعدفهس', 'ة'),
  'koi8-r': cyrillic(0.85),
  shift_jis: banded(0x40, [0x829f, 0x8396, 1.2], [0x8140, 0x829a, 1], [0x889f, 0x9872, 1]),
  gbk: banded(0xa1, [0xa1a1, 0xa1ff, 1], [0xa3a1, 0xa3ff, 1], [0xa8a1, 0xa8ba, 0.8], [0xb0a1, 0xd7f9, 1]),
  'euc-kr': banded(0xa1, [0xa1a1, 0xa1ff, 1], [0xb0a1, 0xc8fe, 1.08]),
  'euc-jp': banded(0xa1, [0xa4a1, 0xa5f6, 1.2], [0xa1a1, 0xa1ff, 1], [0xb0a1, 0xcfd3, 0.9]),
  big5: banded(0x40, [0xa140, 0xa1ff, 1], [0xa440, 0xc67e, 0.95]),
};

/** The share of UTF-8 that is characters of the kinds that other encodings seldom spell by chance. */
export function likelihoodOfUtf8(text: string): number {
  const share = mean(text, (character) => (/[\u00a0-\u017f\u2000-\u30ff]/.test(character) ? 1 : 0));
  return share >= 1 / 3 ? 1 : share;
}
