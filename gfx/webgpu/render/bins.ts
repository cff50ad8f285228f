import { GfxError, unknownName } from '../../core/errors.ts';
import { MaterialInstance } from '../../core/material/material.ts';
import type { Bin } from '../../core/scene/draw-order.ts';
import { BINS, distanceKey } from '../../core/scene/draw-order.ts';
import type { Vec3 } from '../../core/scene/matrix.ts';
import { GpuMesh } from '../mesh/mesh.ts';
import type { Frame, RenderDelegate, RenderObject } from './frame.ts';

/** An object whose mesh and material are known to be ours. */
export interface Drawable extends RenderObject {
  readonly mesh: GpuMesh;
  readonly material: MaterialInstance;
}

/** Objects of one material, which are drawn pass by pass; or a delegate. */
export type BinItem = readonly Drawable[] | RenderDelegate;

export function asDrawable(object: RenderObject): Drawable {
  const { material, mesh } = object;
  if (!(material instanceof MaterialInstance)) throw new GfxError('an object has no material; is an await missing?');
  if (!(mesh instanceof GpuMesh)) throw new GfxError(`an object of material '${material.name}' has no mesh`);
  if (material.disposed) throw new GfxError(`material '${material.name}' was disposed of`);
  return object as Drawable;
}

/** TGEA blends an object that is fading out. Torque 3D's shaders drop some of its pixels instead. */
export function isFading({ material, visibility = 1 }: Drawable): boolean {
  return visibility < 1 && material.bin === 'opaque' && material.engine.fadesByBlending;
}

const AFTER_ALL_IDS = 2 ** 40;

function farToNear(objects: readonly Drawable[], delegates: readonly RenderDelegate[], eye: Vec3): BinItem[] {
  const entries: { item: BinItem; key: number; tie: number }[] = objects.map((object) => ({
    item: [object],
    key: distanceKey(eye, object.mesh.bounds, object.transform),
    tie: object.material.id + (object.material.addsLight ? AFTER_ALL_IDS : 0),
  }));
  for (const item of delegates) {
    const key = item.position ? distanceKey(eye, { min: item.position, max: item.position }) : -1;
    entries.push({ item, key, tie: Number.MAX_SAFE_INTEGER });
  }
  return entries.sort((a, b) => b.key - a.key || a.tie - b.tie).map(({ item }) => item);
}

function byMaterial(objects: readonly Drawable[]): Drawable[][] {
  const batches = new Map<MaterialInstance, Drawable[]>();
  for (const object of objects) {
    const batch = batches.get(object.material);
    if (batch) batch.push(object);
    else batches.set(object.material, [object]);
  }
  return [...batches.values()].sort((a, b) => a[0]!.material.batchOrder - b[0]!.material.batchOrder);
}

/** Sorts a frame's objects and delegates into their bins, each in the order of drawing. */
export function fillBins({ objects = [], delegates = [] }: Frame, eye: Vec3): Map<Bin, readonly BinItem[]> {
  const contents = new Map(BINS.map((bin) => [bin, { objects: [] as Drawable[], delegates: [] as RenderDelegate[] }]));
  const contentsOf = (bin: Bin): { objects: Drawable[]; delegates: RenderDelegate[] } => {
    const found = contents.get(bin);
    if (!found) throw unknownName('the renderer', 'bin', String(bin), BINS);
    return found;
  };
  const add = (drawable: Drawable): void => {
    contentsOf(drawable.bin ?? (isFading(drawable) ? 'translucent' : drawable.material.bin)).objects.push(drawable);
  };
  for (const object of objects) {
    const drawable = asDrawable(object);
    const { parts } = drawable.material;
    if (drawable.bin || parts.length === 0) add(drawable);
    else for (const material of parts) add({ ...drawable, material });
  }
  for (const delegate of delegates) contentsOf(delegate.bin).delegates.push(delegate);
  return new Map(
    [...contents].map(([bin, own]) => [
      bin,
      bin === 'translucent'
        ? farToNear(own.objects, own.delegates, eye)
        : [...byMaterial(own.objects), ...own.delegates],
    ]),
  );
}
