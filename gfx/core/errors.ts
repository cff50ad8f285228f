/** A mistake that the engine would have passed over in silence. The message names what is wrong. */
export class GfxError extends Error {
  override readonly name = 'GfxError';
}

/** Something that was drawn, but not as asked: a missing texture, an address mode that WebGPU lacks. */
export interface GfxDiagnostic {
  readonly rule: string;
  readonly severity: 'error' | 'warning' | 'info';
  readonly message: string;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j]! + 1, above[j + 1]! + 1, above[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    above = row;
  }
  return above[b.length]!;
}

const MAX_COMPARED_LENGTH = 64;

/** The error for a name that is not among `known`, with the nearest one that is. */
export function unknownName(owner: string, kind: string, name: string, known: readonly string[]): GfxError {
  const fold = (text: string): string => text.slice(0, MAX_COMPARED_LENGTH).toLowerCase();
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const distance = editDistance(fold(name), fold(candidate));
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  const hint = nearest === undefined ? 'it has none' : `the nearest is '${nearest}'`;
  return new GfxError(`${owner} has no ${kind} '${name}'; ${hint}`);
}
