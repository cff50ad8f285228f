// A user's program, written against retorque 0.1.0. It calls every function and method that the entry points export.
import {
  CannotRunError, type CompiledProgram, type CustomBlendOp, type CustomFeature, type Definition, type Diagnostic,
  type FileSystem, type FolderEntry, type Game, hasErrors, type LintResult, lint, loadGame, MemoryFileSystem,
  type PortOptions, type PortResult, port, type ShaderSource, translate,
} from 'retorque';
import {
  type Frame, type Geometry, Gfx, type GfxDiagnostic, GfxError, lookAt, type Material, type Mesh, type Port,
  type Program, type RenderDelegate, StateBlock, shape, type TextureHandle,
} from 'retorque/gfx';
import { type FolderPort, type OpenedGame, openGame, type PackResult, packGame, portToFolder } from 'retorque/node';

interface Setting {
  device: GPUDevice;
  games: string;
  scratch: string;
  same(actual: unknown, expected: unknown): void;
}

const VERTEX = 'float4 main(float4 p : POSITION, uniform float4x4 modelview) : POSITION { return mul(modelview, p); }';
const PIXEL = `#include "uniforms.h"
float4 main() : COLOR { return on ? tex2D(map, 0.5) * tint * gain * count * ONE : 0; }`;
const UNIFORMS = 'uniform sampler2D map : register(S0); uniform float4 tint; uniform float gain; uniform int count; uniform bool on;';

async function thrownBy(work: () => unknown): Promise<unknown> {
  try {
    await work();
  } catch (error) {
    return error;
  }
}

async function translateShaders({ same }: Setting): Promise<CompiledProgram> {
  const linked = await translate({
    vertex: VERTEX,
    pixel: { path: 'tintP.hlsl', text: PIXEL },
    resolveInclude: (name: string, from: string): ShaderSource | undefined =>
      from === 'tintP.hlsl' ? { path: name, text: UNIFORMS } : undefined,
    targets: ['wgsl', 'glsl'],
    defines: { ONE: '1' },
    shaderModel: 3,
    dialect: 'tgea1.8',
  });
  const names: string[] = linked.reflection!.constants.map(({ name }) => name);
  same([linked.ok, names.sort()], [true, ['count', 'gain', 'modelview', 'on', 'tint']]);
  same(linked.outputs.glsl!.map(({ stage, suffix }) => `${stage} ${suffix}`), ['vertex .vert', 'pixel .frag']);
  const lone = await translate({ source: 'float4 shade() : COLOR { return 1; }', entry: 'shade', alphaTest: 'greater' });
  same([Object.keys(lone.outputs), lone.reflection!.alphaTest], [['wgsl', 'glsl', 'hlsl'], 'greater']);
  const faults: readonly Diagnostic[] = (await translate({ pixel: '\nnonsense' })).diagnostics;
  const line: number = faults[0].line;
  same([hasErrors(faults), line], [true, 2]);
  return linked;
}

async function portInMemory({ same }: Setting): Promise<PortResult> {
  const memory = new MemoryFileSystem({ 'v.hlsl': VERTEX, 'p.hlsl': 'float4 main() : COLOR { return ONE; }' });
  memory.write('main.cs', `
    new ShaderData(Plain) { DXVertexShaderFile = "v.hlsl"; DXPixelShaderFile = "p.hlsl"; pixVersion = 2.0; };
    new Material(Haze) { mapTo = $name; baseTex[0] = "dot"; translucent = true; translucentBlendOp = Screen; dim[0] = true; };
    new Material(Typo) { emisive[0] = true; };`);
  const dot = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR4nGP4z8DwHwAFAAH/iZk9HQAAAABJRU5ErkJggg==';
  memory.write('dot.png', Uint8Array.from(atob(dot), (character) => character.charCodeAt(0)));
  const fileSystem: FileSystem = {
    list: (folder: string): readonly FolderEntry[] => memory.list(folder),
    size: (path: string): number => memory.size(path),
    read: (path: string): Uint8Array => memory.read(path),
  };
  const game: Game = loadGame(fileSystem, {
    dialect: 'tgea1.8', scripts: ['main.cs'], variables: { $name: 'mist' }, blendOps: ['Screen'],
  });
  const haze: Definition | undefined = game.find('haze');
  same(haze?.class === 'Material' && [haze.name, haze.fields.translucent.value], ['Haze', true]);
  same([game.mappings.get('mist')?.name, game.shaders[0].name, game.scripts[0].path], ['Haze', 'Plain', 'main.cs']);
  const { files } = game;
  const lookups = [files.find('V.hlsl'), files.findTexture('dot', game.dialect), files.findInclude('p.hlsl', 'v.hlsl')];
  same(lookups.map((found) => found.kind === 'file' && found.path), ['v.hlsl', 'dot.png', 'p.hlsl']);
  same([files.source('v.hlsl')?.text, files.bytes('v.hlsl')?.length, files.allPaths().length], [VERTEX, VERTEX.length, 4]);

  const Screen: CustomBlendOp = { color: { srcFactor: 'one', dstFactor: 'one-minus-src' } };
  const dim: CustomFeature = { template: '{{#if pixel}}{{multiply}} dimBy;{{/if}}', parameters: { dimBy: [0.5] } };
  const steps: [string, number, number][] = [];
  const options: PortOptions = {
    targets: ['wgsl'], variants: ['shape', 'interior'], defines: { ONE: '1' }, deviceLevel: 3, blendOps: { Screen },
    features: { dim }, only: ['Haze', 'Plain'], onProgress: (label, done, total) => steps.push([label, done, total]),
  };
  const ported = await port(game, options);
  const [pass] = ported.manifest.materials[0].passes;
  same(ported.outcomes.map(({ name, status }) => [name, status !== 'failed']), [['Plain', true], ['Haze', true]]);
  same([pass.state.blend?.color.dstFactor, pass.constants.dimBy], ['one-minus-src', [0.5]]);
  same([ported.paths.includes('port.json'), steps.length > 0], [true, true]);
  const refusal = await thrownBy(() => port(game, { only: ['Nothing'] }));
  same(refusal instanceof CannotRunError && [refusal.name, typeof refusal.hint], ['CannotRunError', 'string']);
  same(new CannotRunError('no', { hint: 'Yes.', diagnostics: [] }).hint, 'Yes.');

  const linted: LintResult = await lint(fileSystem, {
    dialect: 'tgea1.8', files: ['main.cs'], defines: { ONE: '1' }, constants: ['wind'], fields: ['dim'],
    rules: { 'twin-missing': 'off' }, exclude: ['tools'], fix: 'unsafe',
  });
  same(linted.fixed.some(({ rule }) => rule === 'unknown-field'), true);
  same(new TextDecoder().decode(linted.changes.find(({ path }) => path === 'main.cs')!.after).includes('emissive[0]'), true);
  return ported;
}

async function portOnDisk({ games, scratch, same }: Setting): Promise<void> {
  const [path, pack] = [`${games}/t3d`, `${scratch}/shaders.pack`];
  const first: FolderPort = await portToFolder(path, `${scratch}/port`, { cacheDir: `${scratch}/cache`, validate: false });
  same([first.dialect, first.targets, first.cache.hits, first.files.written.includes('port.json')], ['t3d', ['wgsl'], 0, true]);
  const packed: PackResult = await packGame(path, pack, { cache: false });
  same([packed.programs, packed.targets], [first.programs, ['wgsl']]);
  const { game, portOptions, compiler }: OpenedGame = openGame(path, { forceLoadCsf: pack });
  const seen: (string | undefined)[] = [];
  await port(game, {
    ...portOptions,
    only: ['Soft'],
    compile(request) {
      seen.push(request.pixel?.path, request.defines?.TILING, request.engine?.dialect);
      return compiler.compile(request);
    },
  });
  compiler.trim();
  same([seen, compiler.counts], [['shaders/softP.hlsl', '2', 't3d'], { hits: 1, misses: 0 }]);
}

async function firstPixel(device: GPUDevice, texture: GPUTexture): Promise<number[]> {
  const buffer = device.createBuffer({ size: 256, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
  const commands = device.createCommandEncoder();
  commands.copyTextureToBuffer({ texture }, { buffer }, [1, 1]);
  device.queue.submit([commands.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  return [...new Uint8Array(buffer.getMappedRange(), 0, 3)];
}

async function draw({ device, same }: Setting, linked: CompiledProgram, ported: PortResult): Promise<void> {
  const reports: GfxDiagnostic[] = [];
  const gfx = new Gfx(device, { onDiagnostic: (report) => reports.push(report), onDeviceLost: (_: GPUDeviceLostInfo) => {} });
  const loaded: Port = await gfx.loadPort(ported.read);
  const material: Material = await loaded.material('mist', { variant: 'interior' });
  const byEntry: Material = await loaded.material(loaded.manifest.materials[0]);
  const dot: TextureHandle = await loaded.texture('textures/dot.png');
  const white = gfx.createTexture({ width: 1, height: 1, data: new Uint8Array(4).fill(255) });
  same([material.name, dot.width, dot.height, dot.dimension, gfx.device === device], ['Haze', 1, 1, '2d', true]);
  material.set('$dimBy', 0.25);
  material.setTexture('$diffuseMap', dot.clone(), { addressModeU: 'clamp-to-edge' });
  gfx.setSpecialTexture('$lightmap', white);
  same((await loaded.shader('Plain')).handle('$modelview').used, true);
  same((await thrownBy(() => loaded.material('Nothing'))) instanceof GfxError, true);

  const wgsl = linked.outputs.wgsl![0].contents as string;
  const program: Program = await gfx.createProgram({ name: 'tint', wgsl, reflection: linked.reflection! });
  const constants = program.createConstantBuffer();
  constants.setMatrix(program.handle('$modelview'), [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
  constants.setVector('$tint', [0.2, 0.4, 0.8, 1]);
  constants.setFloat('$gain', 0.5);
  constants.setInt('$count', 2);
  constants.setBool('$on', true);
  constants.setTexture(0, white, { magFilter: 'nearest' });
  const cover: Mesh = gfx.createMesh({
    format: { stride: 12, attributes: [{ semantic: 'POSITION', format: 'float32x3', offset: 0 }] },
    vertices: new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]),
    indices: new Uint16Array([0, 1, 2]),
    topology: 'triangle-list',
  });
  const state = StateBlock.of({ cullMode: 'none' }).with({ depthCompare: 'always' });
  same([state.state.cullMode, state === StateBlock.of({ cullMode: 'none', depthCompare: 'always' })], ['none', true]);

  const geometry: Geometry = shape('cube');
  const mesh = loaded.mesh(geometry);
  const overlay: RenderDelegate = {
    bin: 'translucent',
    position: [0, -4, 0],
    render(context) {
      context.drawObject({ mesh, material: byEntry });
      context.pass.insertDebugMarker(`${context.worldToClip.length} numbers`);
      context.setStateBlock(state);
      context.setConstantBuffer(constants);
      context.draw(cover);
    },
  };
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const frame: Frame = {
    target: device.createTexture({ size: [4, 4], format: 'rgba8unorm', usage }),
    camera: { transform: lookAt([0, -5, 0], [0, 0, 0]), fieldOfView: 1, near: 0.1, far: 100 },
    clear: [0, 0, 0, 1],
    time: 0,
    lights: [{ color: [1, 1, 1], direction: [0, 1, 0] }, { color: [1, 0, 0], position: [0, -2, 0], range: 5 }],
    ambient: [0.1, 0.1, 0.1],
    fog: { color: [1, 1, 1], start: 10, end: 20 },
    mirrored: false,
    objects: [{ mesh, material, visibility: 1, bin: 'object', textures: { $lightmap: white } }],
    delegates: [overlay],
  };
  await gfx.restore(device);
  gfx.render(frame);
  same([await firstPixel(device, frame.target), reports], [[51, 102, 204], []]);
  for (const resource of [material, mesh, dot, loaded, gfx]) resource.dispose();
}

export async function main(setting: Setting): Promise<void> {
  await draw(setting, await translateShaders(setting), await portInMemory(setting));
  await portOnDisk(setting);
}
