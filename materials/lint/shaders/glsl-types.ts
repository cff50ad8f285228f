export const QUALIFIERS: ReadonlySet<string> = new Set(
  `const uniform attribute varying in out inout centroid invariant flat smooth noperspective
  precision highp mediump lowp`.split(/\s+/),
);

const SCALARS = new Map(Object.entries({ '': 'float', i: 'int', u: 'uint', b: 'bool' }));

/** A GLSL type in HLSL's words, so that twins can be compared. A struct's name stays as it is. */
export function hlslTypeOf(type: string): string {
  const vector = /^([iub]?)vec([2-4])$/.exec(type);
  if (vector) return SCALARS.get(vector[1]!)! + vector[2];
  const matrix = /^mat([2-4])(?:x([2-4]))?$/.exec(type);
  if (matrix) return `float${matrix[2] ?? matrix[1]}x${matrix[1]}`;
  const sampler = /^sampler(1D|2D|3D|Cube)(?:Rect)?(?:Shadow)?$/.exec(type);
  return sampler ? `sampler${sampler[1]!.toUpperCase()}` : type;
}

/** Leaves out the differences that make none to whoever feeds a uniform. */
export function plainType(type: string): string {
  return type.replace(/^(?:half|double)(?=$|[\d[])/, 'float').replace(/^(float|int|uint|bool)1(?=$|\[)/, '$1');
}

/** An untyped `sampler`, and an array of unknown length, fit any of their kind. */
export function sameType(first: string, second: string): boolean {
  const [a, b] = [plainType(first), plainType(second)];
  if (a === 'sampler' || b === 'sampler') return a.startsWith('sampler') && b.startsWith('sampler');
  const unsized = (type: string): string => type.replace(/\[\w*\]/g, '[]');
  // A matrix that is not square is written either way round, depending on the side it multiplies from.
  const turned = (type: string): string => type.replace(/(\d)x(\d)/, '$2x$1');
  return a === b || turned(a) === b || ((a + b).includes('[]') && unsized(a) === unsized(b));
}
