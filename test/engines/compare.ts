import { readFileSync } from 'node:fs';
import { decodeImage } from '../../assets/image/decode.ts';
import { Gfx } from '../../gfx/index.ts';
import { readPixels } from '../../gfx/viewer/read-pixels.ts';
import { loadGame, MemoryFileSystem, port as portGame } from '../../materials/index.ts';
import { readTree } from '../support/scratch.ts';
import { t3dFrames } from './t3d-frames.ts';
import { tgeaFrames } from './tgea-frames.ts';

const FRAMES = { tgea: tgeaFrames, t3d: t3dFrames };
export const ENGINE_NAMES = Object.keys(FRAMES);

/** Loose pictures show cube seams or the choice of a mip level, which Direct3D and OpenGL leave to the driver. */
const RULES = { strict: { tolerance: 2, needed: 0.99 }, loose: { tolerance: 8, needed: 0.95 } };

/** Judges two RGBA pictures by the worst colour channel of each pixel that either drew. */
export function judge(ours, theirs, background, loose = false) {
  const { tolerance, needed } = loose ? RULES.loose : RULES.strict;
  const isClear = (pixels, at) =>
    background.every((value, c) => Math.abs(pixels[at + c] - Math.round(value * 255)) <= 1);
  let [drawn, close] = [0, 0];
  for (let at = 0; at < ours.length; at += 4) {
    if (isClear(ours, at) && isClear(theirs, at)) continue;
    drawn++;
    if ([at, at + 1, at + 2].every((i) => Math.abs(ours[i] - theirs[i]) <= tolerance)) close++;
  }
  const share = drawn > 0 ? close / drawn : 1;
  return { passes: share >= needed, summary: `${(100 * share).toFixed(1)}% within ${tolerance}/255` };
}

/** The same picture in steps of 8-bit linear light, which the engine's gamma pass spreads apart near black. */
const inLinearSteps = (pixels) => pixels.map((byte) => byte && Math.round(255 * (byte / 255) ** 2.2 + 0.5));

/** Whether 99% of all that was drawn is within 2/255 on screen, or else within one step of linear light. */
function differsByRounding(ours, theirs, background) {
  const [a, b] = [inLinearSteps(ours), inLinearSteps(theirs)];
  const forgiven = ours.map((byte, i) => (Math.abs(a[i] - b[i]) <= 1 ? theirs[i] : byte));
  return judge(forgiven, theirs, background).passes;
}

/** Ports a set's game in memory. `compare` draws one of its pictures with the runtime and judges it. */
export async function openSet({ engine, settings: { variants, ...loadOptions }, scene, gameFolder }, device) {
  const files = readTree(gameFolder);
  const ported = await portGame(loadGame(new MemoryFileSystem(files), loadOptions), { targets: ['wgsl'], variants });
  const errors = [];
  const gfx = new Gfx(device, {
    onDiagnostic: ({ severity, message }) => severity === 'error' && errors.push(message),
  });
  const port = await gfx.loadPort((path) => ported.read(path));
  const frameOf = await FRAMES[engine]({ scene, files, gfx, port });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = device.createTexture({ size: [scene.size, scene.size], format: 'rgba8unorm', usage });

  async function compare(picture) {
    const frame = await frameOf(picture);
    gfx.render({ target, clear: scene.background, ambient: scene.ambient, time: picture.time ?? 0, ...frame });
    const pixels = await readPixels(device, target);
    if (errors.length > 0) throw new Error(errors.splice(0).join('\n'));
    const recorded = (await decodeImage(readFileSync(picture.file))).faces[0][0].data;
    const isRounding = () => differsByRounding(pixels, recorded, scene.background);
    return { pixels, isRounding, ...judge(pixels, recorded, scene.background, picture.loose) };
  }
  return { compare, close: () => gfx.dispose() };
}
