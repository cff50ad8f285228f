import type { Random } from '../random.ts';

export type Scalar = 'float' | 'int' | 'bool';

export interface Type {
  readonly scalar: Scalar;
  readonly form: 'scalar' | 'vector' | 'matrix';
  readonly rows: number;
  readonly columns: number;
}

export function scalarType(scalar: Scalar = 'float'): Type {
  return { scalar, form: 'scalar', rows: 1, columns: 1 };
}

/** A scalar for a length of 1. */
export function vectorType(columns: number, scalar: Scalar = 'float'): Type {
  return { scalar, form: columns === 1 ? 'scalar' : 'vector', rows: 1, columns };
}

export function matrixType(rows: number, columns: number, scalar: Scalar = 'float'): Type {
  return { scalar, form: 'matrix', rows, columns };
}

export function withScalar(type: Type, scalar: Scalar): Type {
  return { ...type, scalar };
}

export function sizeOf({ rows, columns }: Type): number {
  return rows * columns;
}

export function nameOf({ scalar, form, rows, columns }: Type): string {
  return scalar + { scalar: '', vector: columns, matrix: `${rows}x${columns}` }[form];
}

export function randomScalar(random: Random): Scalar {
  return random.pick(['float', 'float', 'float', 'float', 'int', 'bool']);
}

export function randomType(random: Random): Type {
  const scalar = randomScalar(random);
  if (random.chance(0.02)) return { scalar, form: 'vector', rows: 1, columns: 1 };
  if (random.chance(0.8)) return vectorType(random.whole(1, 4), scalar);
  const side = (): number => random.pick([1, 2, 2, 2, 2, 3, 3, 3, 4]);
  return matrixType(side(), side(), random.chance(0.7) ? 'float' : scalar);
}
