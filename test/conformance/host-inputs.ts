/** A scene in the terms of our reflection, for both hosts. */
import type { ConstantReflection, Reflection } from '../../shadergen/reflection.ts';
import { times } from './random.ts';
import { type Scene, VERTEX_COUNT } from './scene.ts';

/** Reflection lists an array of arrays by its inner ones (`a[0]`, `a[1]`), and Direct3D 9 as one long `a`. */
export function constantValue(
  constant: ConstantReflection,
  all: readonly ConstantReflection[],
  scene: Scene,
): readonly number[] {
  if (constant.default) return constant.default;
  const wholeName = ({ name }: ConstantReflection): string => name.replace(/(\[\d+\])+$/, '');
  const whole = wholeName(constant);
  const index = whole === constant.name ? 0 : all.filter((other) => wholeName(other) === whole).indexOf(constant);
  const { rows, columns, elements } = constant;
  return scene
    .constant(whole, { ...constant, elements: elements * (index + 1) })
    .slice(index * elements * rows * columns);
}

export function interleavedVertices({ attributes }: Reflection, scene: Scene): Float32Array<ArrayBuffer> {
  const columns = attributes.map(({ semantic }) => scene.attribute(semantic));
  return Float32Array.from(times(VERTEX_COUNT, (vertex) => columns.flatMap((column) => column[vertex]!)).flat());
}

export function targetCount({ colorOutputs }: Reflection): number {
  return Math.max(0, ...colorOutputs) + 1;
}
