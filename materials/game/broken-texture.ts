import type { GameFiles } from '../../assets/files/game-files.ts';
import { imageHeaderOf } from '../../assets/image/header.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import type { Span } from '../../shadergen/source/span.ts';

/** Undefined if the image's header is sound. A warning, since the file is still copied and a host may read it. */
export function diagnoseImage(files: GameFiles, path: string, place: Span | string = path): Diagnostic | undefined {
  const fault = imageHeaderOf(files, path)?.fault;
  if (fault === undefined) return undefined;
  return diagnose('warning', 'broken-texture', `${path} cannot be drawn: ${fault}`, place);
}
