// What an installation makes of a port folder and of a config.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readPixels } from '../../gfx/viewer/read-pixels.ts';
import type { Installation } from './installation.ts';

export const TILE = 16;

/** Each material in each of its variants, on a sphere. The tiles lie one under another, in the order of `labels`. */
export async function drawPort(retorque: Installation, device: GPUDevice, folder: string) {
  const { Gfx, lookAt, shape } = retorque.require('retorque/gfx');
  const diagnostics = [];
  const gfx = new Gfx(device, { onDiagnostic: (diagnostic) => diagnostics.push(diagnostic) });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = device.createTexture({ size: [TILE, TILE], format: 'rgba8unorm', usage });
  const port = await gfx.loadPort((path) => readFile(join(folder, path)));
  const mesh = port.mesh(shape('sphere'));
  const tiles = new Map<string, Uint8Array>();
  for (const name of Object.keys(port.manifest.shaders)) await port.shader(name);
  for (const { name, variants } of port.manifest.materials) {
    for (const variant of [undefined, ...Object.keys(variants)]) {
      gfx.render({
        target,
        clear: [0.2, 0.3, 0.4],
        // So near that the sphere has no outline, on which GPUs would disagree.
        camera: { transform: lookAt([0.3, -1.45, 0.3], [0, 0, 0]) },
        time: 1,
        lights: [{ color: [0.8, 0.7, 0.6], direction: [0, 0.8, -0.6] }],
        fog: { color: [0.7, 0.7, 0.9], start: 0, end: 3 },
        objects: [{ mesh, material: await port.material(name, { variant }) }],
      });
      tiles.set(variant ? `${name} ${variant}` : name, await readPixels(device, target));
    }
  }
  gfx.dispose();
  target.destroy();
  return { labels: [...tiles.keys()], pixels: Buffer.concat([...tiles.values()]), diagnostics };
}

/** A game's config as it was read, and what it leads to. */
export function settingsOf(retorque: Installation, path: string) {
  const { game, config, portOptions } = retorque.require('retorque/node').openGame(path);
  // A script variable of the config sets this field.
  const values = game.materials.map(({ name, fields }) => [name, fields.specularPower[0].value]);
  // The round trip drops `compile`, which is no setting.
  return JSON.parse(
    JSON.stringify({ dialect: game.dialect, config, portOptions, specularPower: Object.fromEntries(values) }),
  );
}
