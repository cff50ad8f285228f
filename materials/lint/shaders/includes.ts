import { lex, startsDirective } from '../../../shadergen/preprocess/lexer.ts';
import type { IncludeResolver } from '../../../shadergen/preprocess/token.ts';
import type { SourceFile } from '../../../shadergen/source/source-file.ts';
import type { Span } from '../../../shadergen/source/span.ts';
import { textOf } from '../finding.ts';

/** The names that a file includes, without their quotes, whether or not the preprocessor would skip them. */
export function includedNames(file: SourceFile): Span[] {
  const lexed = lex(file);
  const { tokens, startsLine } = lexed;
  return tokens.flatMap((_, index) => {
    if (!startsDirective(lexed, index) || tokens[index + 1]!.text !== 'include') return [];
    const first = tokens[index + 2]!;
    let last = index + 2;
    if (first.text === '<') while (tokens[last]!.text !== '>' && !startsLine[last + 1]) last++;
    const isName = first.kind === 'string' || (first.text === '<' && tokens[last]!.text === '>');
    return isName ? [{ file, start: first.start + 1, end: tokens[last]!.end - 1 }] : [];
  });
}

/** Which files a shader can come to read, under any macros. */
export class IncludeGraph {
  readonly #resolve: IncludeResolver;
  readonly #direct = new Map<SourceFile, readonly SourceFile[]>();

  constructor(resolve: IncludeResolver) {
    this.#resolve = resolve;
  }

  /** The file itself first. */
  filesOf(file: SourceFile): SourceFile[] {
    const files = new Set([file]);
    for (const one of files) for (const included of this.#includedBy(one)) files.add(included);
    return [...files];
  }

  #includedBy(file: SourceFile): readonly SourceFile[] {
    if (!this.#direct.has(file)) {
      this.#direct.set(
        file,
        includedNames(file).flatMap((name) => this.#resolve(textOf(name), file) ?? []),
      );
    }
    return this.#direct.get(file)!;
  }
}
