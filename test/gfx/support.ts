import { encode } from 'fast-png';
import { onTestFinished } from 'vitest';
import { MemoryFileSystem } from '../../assets/files/memory-file-system.ts';
import { IDENTITY } from '../../gfx/core/scene/matrix.ts';
import { Gfx } from '../../gfx/index.ts';
import { readPixels } from '../../gfx/viewer/read-pixels.ts';
import { loadGame } from '../../materials/game/load-game.ts';
import { port as portGame } from '../../materials/port/port.ts';
import { testDevice } from '../support/gpu.ts';

/** Makes world space clip space, with depth along Z. */
export const FLAT_CAMERA = { transform: IDENTITY, projection: IDENTITY };

export const png = (width, height, texels) => encode({ width, height, data: Uint8Array.from(texels.flat()) });
export const solid = (...rgba) => png(1, 1, rgba);
export const moved = (x, y, z) => [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z, 0, 0, 0, 1];

/** An unlit Material that shows its texture as it is. */
export const unlit = (name, texture, fields = '') =>
  `new Material(${name}) { mapTo = "${name}"; baseTex[0] = "${texture}"; emissive[0] = true; ${fields} };\n`;

const VERTEX_SHADER = `uniform float4x4 modelview;
void main(float4 position : POSITION, float4 at : TEXCOORD0, out float4 clip : POSITION, out float4 uv : TEXCOORD0) {
  clip = mul(modelview, position);
  uv = at;
}`;

/** The files of a CustomMaterial `name` and its ShaderData `nameShader`, whose pixel shader returns `color`. */
export function customMaterial(name, { uniforms = '', color, fields = '', before = '', vertex = VERTEX_SHADER }) {
  return {
    [`${name}V.hlsl`]: vertex,
    [`${name}P.hlsl`]: `${uniforms}\nfloat4 main(float4 uv : TEXCOORD0) : COLOR { return ${color}; }`,
    [`data/${name}.cs`]: `new ShaderData(${name}Shader) {
        DXVertexShaderFile = "${name}V.hlsl"; DXPixelShaderFile = "${name}P.hlsl"; pixVersion = 3.0;
      };
      ${before}
      new CustomMaterial(${name}) { shader = ${name}Shader; version = 2.0; ${fields} };`,
  };
}

/** A rectangle in clip space that faces {@link FLAT_CAMERA}, with the texture upright on it. */
export function rectangle(left = -1, right = 1, depth = 0.5) {
  return {
    positions: [left, 1, depth, right, 1, depth, right, -1, depth, left, -1, depth],
    normals: [0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1],
    uvs: [0, 0, 1, 0, 1, 1, 0, 1],
    indices: [0, 1, 2, 0, 2, 3],
  };
}

export async function portOf(files, { dialect = 'tgea1.8', engineVersion, allowErrors = false, ...options } = {}) {
  const ported = await portGame(loadGame(new MemoryFileSystem(files), { dialect, engineVersion }), {
    targets: ['wgsl'],
    ...options,
  });
  const errors = ported.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0 && !allowErrors)
    throw new Error(errors.map(({ file, message }) => `${file}: ${message}`).join('\n'));
  return ported;
}

export function createTarget(device, width, height, format = 'rgba8unorm') {
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC | GPUTextureUsage.TEXTURE_BINDING;
  return device.createTexture({ size: [width, height], format, usage });
}

/** Runs `work`, and fails on any WebGPU validation error, also one that the runtime catches to report it. */
export async function validated(device, work) {
  const pop = device.popErrorScope;
  const scopes = [];
  device.popErrorScope = () => scopes[scopes.push(pop.call(device)) - 1];
  device.pushErrorScope('validation');
  const [outcome] = await Promise.allSettled([(async () => work())()]);
  device.popErrorScope();
  device.popErrorScope = pop;
  const error = (await Promise.all(scopes)).find(Boolean);
  if (outcome.status === 'rejected') throw outcome.reason;
  if (error) throw new Error(error.message);
  return outcome.value;
}

/** Draws a frame and gives its pixels, each as [r, g, b, a]. */
export function drawPixels(gfx, frame, width = 1, height = 1) {
  return validated(gfx.device, async () => {
    const target = createTarget(gfx.device, width, height);
    gfx.render({ target, camera: FLAT_CAMERA, ...frame });
    const bytes = await readPixels(gfx.device, target);
    target.destroy();
    return Array.from({ length: width * height }, (_, i) => [...bytes.subarray(i * 4, i * 4 + 4)]);
  });
}

/** Ports a game held in memory and loads it on Dawn, for the length of one test. */
export async function loadTestPort(files, { device, onDeviceLost, ...options } = {}) {
  const ported = await portOf(files, options);
  const diagnostics = [];
  const reads = [];
  const gfx = new Gfx(device ?? (await testDevice()), {
    onDiagnostic: (found) => diagnostics.push(found),
    onDeviceLost,
  });
  onTestFinished(() => gfx.dispose());
  const port = await gfx.loadPort((path) => {
    reads.push(path);
    return ported.read(path);
  });
  const mesh = port.mesh(rectangle());
  const draw = (frame, width, height) => drawPixels(gfx, frame, width, height);
  /** The one pixel that a material gives on a rectangle that fills the view. */
  const pixelOf = async (material, frame = {}, object = {}) => {
    const instance = typeof material === 'string' ? await port.material(material) : material;
    return (await draw({ objects: [{ mesh, material: instance, ...object }], ...frame }))[0];
  };
  return { gfx, port, mesh, diagnostics, reads, draw, pixelOf };
}

/** Fails unless the numbers, however nested, are each within `tolerance`. */
export function expectNear(actual, expected, tolerance = 1) {
  const [got, wanted] = [actual, expected].map((values) => [values].flat(3));
  if (got.length !== wanted.length || !got.every((value, i) => Math.abs(value - wanted[i]) <= tolerance)) {
    throw new Error(`expected ${JSON.stringify(actual)} to be within ${tolerance} of ${JSON.stringify(expected)}`);
  }
}
