// Tells a code page from text alone. chardet's statistics need a paragraph or so, and a script may hold three words. So
// the code pages are first sifted by whether the bytes form words at all, and chardet chooses among those that are left.

import { analyse } from 'chardet';
import { type CodePage, decodeCodePage, decodeCodes, splitCodes, WESTERN } from './code-page.ts';

export interface CodePageGuess {
  readonly page: CodePage;
  /** How many bytes above ASCII it rests on. */
  readonly weight: number;
  /** A few of its words. */
  readonly example: string;
}

interface Reading {
  /** Of the bytes above ASCII, the part that lies in words. */
  readonly share: number;
  readonly words: readonly string[];
}

const SAMPLE_BYTES = 8192;
const MIN_SHARE = 0.6;
const NEARLY_AS_GOOD = 0.08;
/** chardet gives 10 of 100 to whatever is merely possible. */
const MIN_CONFIDENCE = 20;
/** Words that another Latin code page has to read otherwise than Windows-1252 does. */
const MIN_LATIN_WORDS = 3;
/** From this many bytes above ASCII, words do not form by chance. */
const AMPLE = 40;

/** First and last codes of the punctuation and the everyday letters, by each standard's own first level. */
const COMMON_CODES: Partial<Record<CodePage, readonly (readonly [number, number])[]>> = {
  shift_jis: [
    [0x8140, 0x8396],
    [0x889f, 0x9872],
  ],
  'euc-kr': [
    [0xa1a1, 0xa1fe],
    [0xb0a1, 0xc8fe],
  ],
  gbk: [
    [0xa1a1, 0xa3fe],
    [0xb0a1, 0xd7f9],
  ],
  big5: [
    [0xa140, 0xa1fe],
    [0xa440, 0xc67e],
  ],
};

const WORDS: Partial<Record<CodePage, RegExp>> = {
  'windows-1251':
    /(?<!\p{L})(?:[А-ЯЁІЇЄ]?[а-яёіїє]{2,}|[А-ЯЁІЇЄ][а-яёіїє]|[А-ЯЁІЇЄ]{2,}|(?<=[а-я] )[а-я])(?![А-яЁёA-Za-z])/gu,
  'windows-1253': /(?<!\p{L})(?:[Ά-Ϋ]?[ά-ώ]{2,}|[Ά-Ϋ]{2,})(?!\p{L})/gu,
  'windows-1255': /(?<!\p{L})[א-ת]{2,}(?!\p{L})/gu,
  'windows-1256': /(?<!\p{L})[ء-ي]{2,}(?!\p{L})/gu,
  'windows-874': /[ก-๎]{2,}/gu,
};

/** In this order they win a tie. Hangul's codes are a part of Chinese's, so text that keeps to them is Korean. */
const LIKELY: readonly CodePage[] = ['shift_jis', 'windows-1251', 'euc-kr', 'gbk', 'big5'];
/** Nearly any bytes form words in these, so a short text needs chardet's word too. */
const UNLIKELY: readonly CodePage[] = ['windows-1253', 'windows-1255', 'windows-1256', 'windows-874'];
const OTHER_LATIN: readonly CodePage[] = ['windows-1250', 'windows-1254', 'windows-1257'];

/** chardet's names, where they differ. It calls a Windows code page by its ISO kin unless it sees bytes below 0xa0. */
const CHARDET_NAMES: Readonly<Record<string, CodePage>> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-2': 'windows-1250',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
  gb18030: 'gbk',
};

const isHigh = (byte: number): boolean => byte >= 0x80;
const isLatinLetter = (code = 0): boolean => code < 0x80 && /[a-z]/i.test(String.fromCharCode(code));

/** The lines that are not plain ASCII. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if (!isHigh(bytes[at]!)) continue;
    let start = at;
    while (start > 0 && at - start < 40 && bytes[start - 1]! >= 0x20) start--;
    for (at = start; bytes[at]! >= 0x20 && sample.length < SAMPLE_BYTES; at++) sample.push(bytes[at]!);
    sample.push(0x20);
  }
  return Uint8Array.from(sample);
}

function readDoubleByte(sample: Uint8Array, page: CodePage): Reading {
  const codes = splitCodes(sample, page);
  const lowestSecond = page === 'gbk' || page === 'euc-kr' ? 0xa1 : 0x40;
  const isCommon = (code: number): boolean =>
    (code & 0xff) >= lowestSecond && COMMON_CODES[page]!.some(([first, last]) => code >= first && code <= last);
  const words: string[] = [];
  let inWords = 0;
  for (let start = 0, end = 0; start < codes.length; start = ++end) {
    while (end < codes.length && isCommon(codes[end]!)) end++;
    // One accent or curly quote and the letter after it often form a valid pair, as in "don’t".
    const isLone = end - start === 1 && (codes[start]! & 0xff) !== 0x5c;
    if (end === start || (isLone && (isLatinLetter(codes[start]! & 0xff) || isLatinLetter(codes[start - 1])))) continue;
    const run = codes.subarray(start, end);
    // A rule of dots or dashes.
    if (run.length > 2 && run.every((code) => code === run[0])) continue;
    words.push(decodeCodes(run, page));
    for (const code of run) inWords += isHigh(code & 0xff) ? 2 : 1;
  }
  return { share: inWords / sample.filter(isHigh).length, words };
}

function read(sample: Uint8Array, page: CodePage): Reading {
  if (COMMON_CODES[page]) return readDoubleByte(sample, page);
  const words = decodeCodePage(sample, page).match(WORDS[page]!) ?? [];
  return { share: words.join('').length / sample.filter(isHigh).length, words };
}

function confidences(sample: Uint8Array): (page: CodePage) => number {
  const matches = analyse(sample).filter(({ confidence }) => confidence >= MIN_CONFIDENCE);
  const pageOf = (name: string): string => CHARDET_NAMES[name.toLowerCase()] ?? name.toLowerCase();
  return (page) => matches.find(({ name }) => pageOf(name) === page)?.confidence ?? 0;
}

function guessLatin(sample: Uint8Array): CodePageGuess | undefined {
  const western = decodeCodePage(sample, WESTERN);
  const guess = (page: CodePage): CodePageGuess | undefined => {
    const text = decodeCodePage(sample, page);
    const words = Array.from(text.matchAll(/\p{L}+/gu)).filter(
      ({ 0: word, index }) => !western.startsWith(word, index),
    );
    return words.length < MIN_LATIN_WORDS
      ? undefined
      : { page, weight: words.length, example: words[0]![0].slice(0, 20) };
  };
  // Polish letters are Western signs, which chardet passes over.
  if ((western.match(/[a-z][³¹¿][a-z]/g)?.length ?? 0) >= MIN_LATIN_WORDS) return guess('windows-1250');
  const confidence = confidences(sample);
  const [page] = OTHER_LATIN.toSorted((a, b) => confidence(b) - confidence(a));
  return confidence(page!) > confidence(WESTERN) * 1.2 ? guess(page!) : undefined;
}

/** Undefined if nothing speaks against Windows-1252. */
export function guessCodePage(bytes: Uint8Array): CodePageGuess | undefined {
  const sample = sampleOf(bytes);
  const possible = [...LIKELY, ...UNLIKELY]
    .map((page) => ({ page, ...read(sample, page) }))
    .filter(({ share }) => share >= MIN_SHARE);
  if (possible.length === 0) return guessLatin(sample);
  const confidence = confidences(sample);
  const weight = sample.filter(isHigh).length;
  const backed = possible.filter(({ page }) => LIKELY.includes(page) || confidence(page) > 0 || weight >= AMPLE);
  const bestShare = Math.max(...backed.map(({ share }) => share));
  const [best] = backed
    .filter(({ share }) => share >= bestShare - NEARLY_AS_GOOD)
    .sort((a, b) => confidence(b.page) - confidence(a.page));
  if (!best) return undefined;
  const example = best.words.reduce((longest, word) => (word.length > longest.length ? word : longest));
  return { page: best.page, weight, example: example.slice(0, 20) };
}
