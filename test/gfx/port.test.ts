import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Gfx } from '../../gfx/index.ts';
import { testDevice } from '../support/gpu.ts';
import { drawPixels, loadTestPort, portOf, rectangle, solid, unlit } from './support.ts';

const FILES = {
  'data/materials.cs': `${unlit('__proto__', 'é #1 50%')}
    new Material(Rock) { mapTo = "rock_01"; baseTex[0] = "grey"; emissive[0] = true; };
    new Material(Wall) { baseTex[0] = "grey"; };`,
  'data/é #1 50%.png': solid(1, 2, 3, 255),
  'data/grey.png': solid(100, 100, 100, 255),
};

async function openGfx() {
  const gfx = new Gfx(await testDevice());
  onTestFinished(() => gfx.dispose());
  return gfx;
}
const load = async (source) => (await openGfx()).loadPort(source);
const manifestOf = (text) => () => new TextEncoder().encode(text);

describe('loading a port', () => {
  it.each(['/game/ported', '/game/ported/', '/game/ported/port.json?v=2'])('from the URL %s', async (address) => {
    const ported = await portOf(FILES);
    const server = createServer((request, response) => {
      const path = decodeURIComponent(request.url.split('?')[0]).replace('/game/ported/', '');
      if (ported.paths.includes(path)) response.end(ported.read(path));
      else response.writeHead(404).end();
    }).listen(0, '127.0.0.1');
    onTestFinished(() => server.close());
    await once(server, 'listening');
    const origin = `http://127.0.0.1:${server.address().port}`;

    const gfx = await openGfx();
    const port = await gfx.loadPort(origin + address);
    const objects = [{ mesh: port.mesh(rectangle()), material: await port.material('__proto__') }];
    expect(await drawPixels(gfx, { objects })).toEqual([[1, 2, 3, 255]]);
    await expect(gfx.loadPort(`${origin}/elsewhere`)).rejects.toThrow('/elsewhere/port.json gave status 404');
  });

  it.each([
    ['{"formatVersion": 2}', 'format version 2, but this runtime reads 1: update retorque'],
    ['{"formatVersion": 0}', 'port the game again'],
    ['{"formatVersion": 1}', 'lacks its materials'],
    ['null', 'has no formatVersion'],
    ['{"formatVer', 'port.json is not JSON'],
    ['<!doctype html>', 'it is a web page'],
  ])('refuses %s', async (text, message) => {
    await expect(load(manifestOf(text))).rejects.toThrow(message);
  });

  it('explains a path given outside a page', async () => {
    await expect(load('ported/')).rejects.toThrow('pass a function that reads its files');
  });

  it('reads only what is asked for, and nothing outside the port', async () => {
    const { port, reads, diagnostics } = await loadTestPort(FILES);
    const escapes = ['../secret.png', 'a/../../secret.png', '/secret.png', '..\\secret.png', 'C:secret.png'];
    for (const path of escapes) await port.texture(path);
    expect(reads).toEqual(['port.json']);
    expect(diagnostics.map(({ message }) => message)).toEqual(
      escapes.map(() => expect.stringContaining('does not stay inside')),
    );
  });

  it('says when it was made without WGSL', async () => {
    const port = await load((await portOf(FILES, { targets: ['glsl'] })).read);
    await expect(port.material('Rock')).rejects.toThrow("port the game with the target 'wgsl'");
  });
});

describe('materials', () => {
  it('are found by name or by mapTo, in any case', async () => {
    const { port } = await loadTestPort(FILES);
    expect([(await port.material('ROCK')).name, (await port.material('Rock_01')).name]).toEqual(['Rock', 'Rock']);
    await expect(port.material('Rokc')).rejects.toThrow("no material 'Rokc'; the nearest is 'Rock'");
    await expect(port.shader('constructor')).rejects.toThrow("no ShaderData 'constructor'");
  });

  it.each([
    ['interior-nofog', 'passes'],
    [' Interior-NoFog', 'passes'],
    ['shape-nofog-LIGHT1-nobump-nofog', 'shape-light1-nobump-nofog'],
  ])('take the variant %j, as --variant does', async (variant, key) => {
    const { port } = await loadTestPort(FILES, { variants: ['interior-nofog', 'shape-light1-nobump-nofog'] });
    const wall = port.manifest.materials.find(({ name }) => name === 'Wall');
    const { passes } = await port.material('Wall', { variant });
    expect(passes.map((pass) => pass.constants.shader.reflection)).toEqual(
      (wall[key] ?? wall.variants[key]).map((pass) => port.manifest.programs[pass.program].reflection),
    );
  });

  it('come in the variants that were ported', async () => {
    const { gfx, port, mesh, draw } = await loadTestPort(FILES, { variants: ['shape', 'interior', 'interior-light1'] });
    const $lightmap = gfx.createTexture({ width: 1, height: 1, data: new Uint8Array([255, 51, 0, 255]) });
    const wall = { mesh, material: await port.material('Wall', { variant: 'interior' }), textures: { $lightmap } };
    expect((await draw({ objects: [wall] }))[0].slice(0, 3)).toEqual([100, 20, 0]);

    const lights = [{ color: [0, 0, 1], position: [0, 0, -50], range: 5000 }];
    const lit = { mesh, material: await port.material('Wall', { variant: 'interior-light1' }), lights };
    const [[red, green, blue]] = await draw({ objects: [lit, wall] });
    expect([red, green, blue > 95]).toEqual([100, 20, true]);
    await expect(port.material('Wall', { variant: 'interor' })).rejects.toThrow("the nearest is 'interior'");
  });
});
