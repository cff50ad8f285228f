import { expect, test } from 'vitest';
import { createTarget, customMaterial, FLAT_CAMERA, loadTestPort } from './support.ts';

const FILES = customMaterial('M', { uniforms: 'float a, b;', color: 'a + b' });

test('a material without passes is warned of, and one of several passes names the pass at fault', async () => {
  const { port, pixelOf, diagnostics } = await loadTestPort(FILES);
  const [entry] = port.manifest.materials;
  const [pass] = entry.passes;
  const withPasses = (...passes) => port.material({ ...entry, passes });
  const complete = { ...pass, constants: { a: [0], b: [0] } };
  await expect(pixelOf(await withPasses(complete, pass))).rejects.toThrow("of material 'M', pass 2 were never set");
  await expect(pixelOf('M')).rejects.toThrow("of material 'M' were never set");
  expect(diagnostics).toEqual([]);
  expect(await pixelOf(await withPasses(), { clear: [1, 0, 0] })).toEqual([255, 0, 0, 255]);
  expect(diagnostics).toMatchObject([{ severity: 'warning', rule: 'empty-material' }]);
});

test('a mistake in a frame is named, and the next frame is drawn', async () => {
  const { gfx, port, mesh, draw } = await loadTestPort(FILES);
  const material = await port.material('M');
  const frame = { target: createTarget(gfx.device, 1, 1), camera: FLAT_CAMERA };
  for (const [mistake, message] of [
    [{ objects: [{ mesh, material: Promise.resolve(material) }] }, 'is an await missing?'],
    [{ objects: [{ material }] }, "material 'M' has no mesh"],
    [{ objects: [{ mesh, material, bin: 'skye' }] }, "no bin 'skye'; the nearest is 'sky'"],
    [{ delegates: [{ bin: 'sky', render: () => gfx.render(frame) }] }, 'called from a delegate'],
  ]) {
    expect(() => gfx.render({ ...frame, ...mistake })).toThrow(message);
  }
  expect(await draw({ clear: [0, 1, 0] })).toEqual([[0, 255, 0, 255]]);
});
