import { CODE_PAGES, type CodePage, decodeCodePage, WESTERN } from '../../shadergen/source/code-page.ts';
import { needsCodePage } from '../../shadergen/source/encoding.ts';
import { type CodePageGuess, guessCodePage } from '../../shadergen/source/guess-code-page.ts';
import { bytesOfName, decodeName, isLegacyName } from './legacy-names.ts';
import { foldName } from './paths.ts';

export interface GameEncoding {
  readonly name: CodePage | 'utf-8';
  /** Completes "the encoding is ... because ...". */
  readonly reason: string;
}

interface LegacyText {
  readonly path: string;
  readonly bytes: Uint8Array;
}

interface Evidence {
  weight: number;
  readonly reason: string;
}

const TEXT_PATH = /\.(?:cs|tscript|gui|mis|hlsl|glsl|fxh?|h|json|hbs)$/i;
/** Far more than it takes to be sure. */
const MAX_EVIDENCE_BYTES = 4 * 2 ** 20;
/** A quote is never the second byte of a letter, so these can be found before the code page is known. */
const QUOTED = /"[^"\r\n]{1,260}"/g;

function stemOf(name: string): string {
  return foldName(name).replace(/\.\w+$/, '');
}

function legacyTexts(paths: readonly string[], read: (path: string) => Uint8Array | undefined): LegacyText[] {
  const texts: LegacyText[] = [];
  let size = 0;
  for (const path of paths.filter((one) => TEXT_PATH.test(one))) {
    const bytes = read(path);
    if (!bytes || !needsCodePage(bytes)) continue;
    texts.push({ path, bytes: bytes.subarray(0, MAX_EVIDENCE_BYTES) });
    size += bytes.length;
    if (size >= MAX_EVIDENCE_BYTES) break;
  }
  return texts;
}

/** For each code page, the strings that it turns into the name of a file or folder. */
function evidenceOfNames(texts: readonly LegacyText[], paths: readonly string[]): Map<CodePage, Evidence> {
  const evidence = new Map<CodePage, Evidence>();
  const isPlain = (text: string): boolean => !/[^\0-~]/.test(text);
  const names = [...new Set(paths.flatMap((path) => (isPlain(path) ? [] : path.split('/'))))].filter(
    (name) => !isPlain(name),
  );
  if (names.length === 0) return evidence;
  const strings = texts.flatMap(({ path, bytes }) =>
    Array.from(decodeCodePage(bytes, WESTERN).matchAll(QUOTED))
      .filter(([text]) => !isPlain(text))
      .map(({ 0: text, index }) => ({ path, bytes: bytes.subarray(index + 1, index + text.length - 1) })),
  );
  for (const page of CODE_PAGES) {
    const byStem = new Map(names.map((name) => decodeName(name, page)).map((name) => [stemOf(name), name]));
    for (const { path, bytes } of strings) {
      for (const part of decodeCodePage(bytes, page).split(/[/\\]/)) {
        const name = byStem.get(stemOf(part));
        if (name === undefined) continue;
        if (!evidence.has(page))
          evidence.set(page, { weight: 0, reason: `${decodeName(path, page)} then names ${name}` });
        evidence.get(page)!.weight++;
      }
    }
  }
  return evidence;
}

/** Each file votes alone, since a game mixes its authors' files with the engine's Western ones. */
function evidenceOfWords(texts: readonly LegacyText[], paths: readonly string[]): Map<CodePage, Evidence> {
  const evidence = new Map<CodePage, Evidence>();
  const count = (guess: CodePageGuess | undefined, path: string): void => {
    if (!guess) return;
    const reason = `${decodeName(path, guess.page)} then has words such as "${guess.example}"`;
    if (!evidence.has(guess.page)) evidence.set(guess.page, { weight: 0, reason });
    evidence.get(guess.page)!.weight += guess.weight;
  };
  for (const { path, bytes } of texts) count(guessCodePage(bytes), path);
  const oldNames = paths.filter(isLegacyName);
  if (oldNames.length > 0) count(guessCodePage(bytesOfName(oldNames.join('\n'))), "a zip's list of files");
  return evidence;
}

/**
 * Finds the code page of a game's files that are not Unicode: the one by which its strings name the most files, and
 * among equals the one in which its text forms words.
 */
export function detectCodePage(paths: readonly string[], read: (path: string) => Uint8Array | undefined): GameEncoding {
  const texts = legacyTexts(paths, read);
  const sources = [evidenceOfNames(texts, paths), evidenceOfWords(texts, paths)];
  const compare = (a: CodePage, b: CodePage): number =>
    sources.map((source) => (source.get(b)?.weight ?? 0) - (source.get(a)?.weight ?? 0)).find(Boolean) ?? 0;
  const name = CODE_PAGES.toSorted(compare)[0]!;
  const fallback = `${texts[0]?.path ?? 'a file'} is not UTF-8, and nothing points to another code page`;
  return { name, reason: sources.map((source) => source.get(name)?.reason).find(Boolean) ?? fallback };
}
