/** Reading text. Apart from `source.ts`, since every command loads that and few need code pages. */

export { decodeText, needsCodePage } from '../source/encoding.ts';
export { SourceFile } from '../source/source-file.ts';
