import { parse, type ValueNode } from '@humanwhocodes/momoa';
import { SourceError } from '../../shadergen/source/diagnostic.ts';
import { codePageOf } from '../../shadergen/source/encoding.ts';
import type { SourceFile } from '../../shadergen/source/source-file.ts';
import { CONFIG_LIMITS } from './limits.ts';

function syntaxHint({ text, format }: SourceFile, offset: number): string | undefined {
  const character = text[offset] ?? '';
  if (/[“”‘’']/.test(character)) return 'JSON takes only straight double quotes.';
  if (/\d,$/.test(text.slice(0, offset)) && /\d/.test(character)) return 'Write a decimal point, not a comma.';
  // In Shift JIS and other codes of East Asia, the second byte of a letter may be a backslash.
  if (format.encoding === 'windows-1252' && /[^\0-~]\\/.test(text.slice(Math.max(offset - 2, 0), offset + 1))) {
    return `This file is not UTF-8, and was read as ${codePageOf(format)}. Give its code page with --encoding.`;
  }
  if (character === '\\' || text[offset - 1] === '\\') return 'Write paths with forward slashes.';
  return undefined;
}

/**
 * Parses JSON, in which comments and trailing commas are allowed.
 *
 * @throws {SourceError}
 */
export function parseJson(file: SourceFile, rule: string, characters: number = CONFIG_LIMITS.characters): ValueNode {
  if (file.text.length > characters) {
    const message = `${file.path} is longer than the limit of ${characters} characters`;
    throw new SourceError(rule, message, { file, start: 0, end: 0 });
  }
  try {
    // The parser ends a line comment only at a line feed. One character for another keeps the offsets.
    return parse(file.text.replace(/\r(?!\n)/g, '\n'), { mode: 'jsonc', allowTrailingCommas: true }).body;
  } catch (error) {
    const { offset = 0, message } = error as Error & { offset?: number };
    const start = Math.max(0, Math.min(offset, file.text.length));
    const cause = error instanceof RangeError ? 'it is nested too deeply' : message.replace(/\.? \(\d+:\d+\)$/, '');
    const span = { file, start, end: Math.min(start + 1, file.text.length) };
    throw new SourceError(rule, `${file.path} is not valid JSON: ${cause}`, span, {
      hint: syntaxHint(file, start),
    });
  }
}
