import { expect, test } from 'vitest';
import { runCli } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

const game = scratchFolder({
  'mod/materials.cs': `new Material(Base) { baseTex[0] = "Leaf"; friction = "\\x1b[31m2"; };
new Material(Bush : Base) { mapTo = "shrub"; translucent = true; };
Bush.alphaRef = 20;
new ShaderData(Tint) { DXVertexShaderFile = "shaders/v.hlsl"; DXPixelShaderFile = "shaders/p.hlsl"; pixVersion = 2.0; };
if (false) new Material(Unused);`,
  'mod/leaf.png': '',
  'shaders/v.hlsl':
    'float4 main(float4 p : POSITION, uniform float4x4 modelview) : POSITION { return mul(modelview, p); }',
  'shaders/p.hlsl':
    'float4 main(uniform sampler2D ramp : register(S2), uniform float2 at) : COLOR { return tex2D(ramp, at); }',
});
const inspect = (...args) => runCli(['inspect', game, ...args, '--no-cache']);

test('lists what a game defines', async () => {
  const { code, stdout } = await inspect();
  expect(code).toBe(0);
  expect(stdout).toMatch(/Material \(2\)\n +Base +maps Leaf +mod\/materials.cs:1\n +Bush +maps shrub/);
  expect(stdout).toContain('Dialect: tgea1.8, because');
  const { json } = await inspect('--format', 'json');
  expect(json).toMatchObject({
    definitions: [{ name: 'Base' }, { name: 'Bush', parent: 'Base' }, { name: 'Tint' }],
    skipped: [{ name: 'Unused', line: 5 }],
  });
});

test("shows a material's fields with their origins, and its passes", async () => {
  const { stdout } = await inspect('bush');
  expect(stdout).toMatch(/baseTex\[0\] +mod\/leaf.png +inherited from Base at mod\/materials.cs:1/);
  expect(stdout).toMatch(/alphaRef +20 +assigned later at mod\/materials.cs:3/);
  expect(stdout).toMatch(/blend +add\(src-alpha, one-minus-src-alpha\)\n +alpha test +greater-equal 20/);
  expect(stdout).toMatch(/diffuseMap +sampler2D +unit 0 +\S*leaf.png/);
  expect(stdout).not.toContain('\x1b');
});

test('finds a material by its texture, and prints defaults too as JSON', async () => {
  const [material] = (await inspect('SHRUB', '--format', 'json')).json.definitions;
  expect(material.fields).toContainEqual({ name: 'translucentBlendOp', value: 'LerpAlpha', origin: 'default' });
  expect(material.passes).toMatchObject([{ state: { depthWrite: false, alphaTest: { ref: 20 } } }]);
  expect(material.programs[material.passes[0].program].constants.map(({ name }) => name)).toContain('modelview');
});

test("shows a ShaderData's constants and samplers", async () => {
  const { stdout } = await inspect('Tint');
  expect(stdout).toMatch(/modelview +float4x4 +vertex +register 0 +engine/);
  expect(stdout).toMatch(/at +float2 +pixel +register 0 +not set by the engine/);
  expect(stdout).toMatch(/ramp +sampler2D +unit 2/);
});

test.each([
  ['Bus', 'Did you mean Bush?'],
  ['Unused', 'is skipped because'],
])('cannot show %s, and says why', async (name, message) => {
  expect(await inspect(name)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
