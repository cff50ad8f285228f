// Compares the CPU time of the runtime with that of hand-written WebGPU: npm run bench-runtime

import { setTimeout } from 'node:timers/promises';
import { encode } from 'fast-png';
import { mat4, vec3 } from 'wgpu-matrix';
import { MemoryFileSystem } from '../../assets/files/memory-file-system.ts';
import { inEngineFormat } from '../../gfx/core/mesh/engine-formats.ts';
import { Gfx, lookAt } from '../../gfx/index.ts';
import { openDawn } from '../../gfx/node/dawn.ts';
import { readPixels } from '../../gfx/viewer/read-pixels.ts';
import { loadGame } from '../../materials/game/load-game.ts';
import { port } from '../../materials/port/port.ts';
import { engineOf } from '../../shadergen/engine/engines.ts';
import { drawByHand } from './runtime-by-hand.ts';

const OBJECTS = 1000;
const MATERIALS = 100;
const WARM_UP_FRAMES = 30;
const ROUNDS = 150;
const GPU_MILLISECONDS = 100;
const LIMIT = 1.5;
const KINDS = [
  '',
  'pixelSpecular[0] = true;',
  'bumpTex[0] = "bump";',
  'bumpTex[0] = "bump"; pixelSpecular[0] = true;',
  'translucent = true;',
];

function game() {
  const texel = (...rgba) => encode({ width: 1, height: 1, data: Uint8Array.from(rgba) });
  const files = { 'data/bump.png': texel(140, 120, 250, 255), 'data/materials.cs': '' };
  for (let i = 0; i < MATERIALS; i++) {
    files[`data/t${i}.png`] = texel(55 + 2 * i, (i * 37) % 256, 255 - 2 * i, 200);
    files['data/materials.cs'] +=
      `new Material(M${i}) { baseTex[0] = "t${i}"; specularPower[0] = ${8 + i}; ${KINDS[i % KINDS.length]} };`;
  }
  return loadGame(new MemoryFileSystem(files), { dialect: 'tgea1.8' });
}

/** Meshes and target are tiny, so that a software GPU's work does not drown the time being measured. */
function quad(side) {
  const positions = [-1, 1, 0, 1, 1, 0, 1, -1, 0, -1, -1, 0].map((value) => value * side);
  const normals = Array(4).fill([0, 0, 1]).flat();
  return inEngineFormat(
    { positions, normals, uvs: [0, 0, 1, 0, 1, 1, 0, 1], indices: [0, 1, 2, 0, 2, 3] },
    engineOf('tgea1.8'),
  );
}

const { device, close } = await openDawn();
device.pushErrorScope('validation');
const ported = await port(game(), { targets: ['wgsl'] });
const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
const target = device.createTexture({ size: [128, 128], format: 'rgba8unorm', usage });
const meshes = [0.25, 0.28, 0.31, 0.34].map(quad);
const [eye, sun] = [[0, -10, 30], vec3.normalize([1, 1, -1])];
const objects = Array.from({ length: OBJECTS }, (_, i) => {
  const material = (i * 37) % MATERIALS;
  return { material, mesh: material % meshes.length, columns: mat4.create(), rows: mat4.create() };
});
function moveObjects(frame) {
  for (const [i, { columns, rows }] of objects.entries()) {
    mat4.rotateZ(mat4.translation([(i % 32) - 16, Math.floor(i / 32) - 16, 0], columns), i + frame / 20, columns);
    mat4.transpose(columns, rows);
  }
}

const viewProjection = mat4.multiply(
  mat4.perspective(Math.PI / 3, 1, 0.1, 1000),
  mat4.lookAt(eye, [0, 0, 0], [0, 0, 1]),
);
const byHand = await drawByHand(device, ported, { target, meshes, objects, eye, sun, viewProjection });

const gfx = new Gfx(device, {
  onDiagnostic({ message }) {
    throw new Error(message);
  },
});
const loaded = await gfx.loadPort(ported.read);
const materials = await Promise.all(ported.manifest.materials.map((entry) => loaded.material(entry)));
const gpuMeshes = meshes.map((data) => gfx.createMesh(data));
const frame = {
  target,
  camera: { transform: lookAt(eye, [0, 0, 0]) },
  objects: objects.map(({ material, mesh, rows }) => ({
    material: materials[material],
    mesh: gpuMeshes[mesh],
    transform: rows,
  })),
};
const byRuntime = () => gfx.render(frame);

moveObjects(0);
byHand();
const expected = await readPixels(device, target);
byRuntime();
const actual = await readPixels(device, target);
const share = (test) => expected.filter((_, i) => i % 4 < 3 && test(i)).length / (expected.length * 0.75);
const [drawn, differing] = [share((i) => expected[i] > 0), share((i) => Math.abs(expected[i] - actual[i]) > 1)];

let created = 0;
for (const kind of ['RenderPipeline', 'Sampler', 'BindGroup', 'Buffer', 'Texture']) {
  const create = device[`create${kind}`].bind(device);
  device[`create${kind}`] = (descriptor) => {
    created++;
    return create(descriptor);
  };
}

/** Milliseconds of CPU from the first call to the return of `submit`. The GPU is idle at the start. */
async function cpuTime(draw) {
  const start = process.cpuUsage();
  draw();
  const { user, system } = process.cpuUsage(start);
  // Dawn waits by spinning, and the garbage of that would be collected during some later frame.
  await setTimeout(GPU_MILLISECONDS);
  await device.queue.onSubmittedWorkDone();
  return (user + system) / 1000;
}

const times = new Map([byHand, byRuntime].map((draw) => [draw, []]));
for (let round = -WARM_UP_FRAMES; round < ROUNDS; round++) {
  moveObjects(round);
  for (const draw of round % 2 ? [byHand, byRuntime] : [byRuntime, byHand]) {
    const time = await cpuTime(draw);
    if (round >= 0) times.get(draw).push(time);
  }
}
const refusal = await device.popErrorScope();
gfx.dispose();
close();

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const ratios = [median, mean].map((average) => {
  const [hand, runtime] = [...times.values()].map(average);
  console.log(
    `${average.name} CPU a frame: by hand ${hand.toFixed(2)} ms, runtime ${runtime.toFixed(2)} ms, ratio ${(runtime / hand).toFixed(2)}`,
  );
  return runtime / hand;
});
console.log(`${OBJECTS} objects, ${MATERIALS} materials, ${ROUNDS} interleaved rounds`);
console.log(`GPU objects created after the first frame: ${created}`);
console.log(
  `${(100 * drawn).toFixed(0)}% of the picture is drawn on; ${(100 * differing).toFixed(2)}% differs between the two`,
);
if (refusal) console.log(refusal.message);
process.exitCode = refusal || created > 0 || Math.max(...ratios) > LIMIT || drawn < 0.1 || differing > 0.001 ? 1 : 0;
