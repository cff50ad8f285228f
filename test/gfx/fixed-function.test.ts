import { describe, expect, it } from 'vitest';
import { validatePrograms } from '../../shadergen/node/validate.ts';
import { compilePass, notesOf, planScript } from '../materials/plan/planning.ts';
import { expectNear, loadTestPort, rectangle, solid } from './support.ts';

const [FIRST, SECOND, VERTEX, FACTOR] = [
  [200, 100, 50, 153],
  [60, 180, 240, 204],
  [102, 204, 51, 102],
  [30, 90, 150, 51],
];
const IMAGES = { 'data/first.png': solid(...FIRST), 'data/second.png': solid(...SECOND) };
const unit = (bytes) => bytes.map((byte) => byte / 255);
const toBytes = (values) => values.map((value) => 255 * Math.min(1, Math.max(0, value)));

describe('a CustomMaterial that cannot use a shader', () => {
  const script = (fields) => ({ ...IMAGES, 'data/m.cs': `new CustomMaterial(M) { ${fields} };` });

  it.each([
    ['tgea1.7', 'texture[0] = "$fog"; texture[1] = "first"; texture[2] = "second";'],
    ['tgea1.7', 'shader = Nowhere; texture[0] = "first";'],
    ['tgea1.7', 'version = 4; baseTex[0] = "first"; texture[0] = "second";'],
    ['tgea1.8', 'version = 0; texture[0] = "first";'],
    ['t3d', 'version = 0; sampler["map"] = "first";'],
  ])('draws its texture in %s: %s', async (dialect, fields) => {
    const { pixelOf } = await loadTestPort(script(fields), { dialect, allowErrors: true });
    expectNear(await pixelOf('M'), FIRST);
  });

  it("takes an interior's lightmap, and its own blending", async () => {
    const fields = 'version = 0; baseTex[0] = "first"; translucent = true;';
    const { gfx, pixelOf } = await loadTestPort(script(fields), { variants: ['interior'] });
    gfx.setSpecialTexture('$lightmap', gfx.createTexture({ width: 1, height: 1, data: Uint8Array.from(SECOND) }));
    const lit = FIRST.map((value, i) => ((value * SECOND[i]) / 255) * 0.6 + 255 * 0.4);
    expectNear((await pixelOf('M', { clear: [1, 1, 1] })).slice(0, 3), lit.slice(0, 3));
  });

  it.each([
    ['tgea1.8', 'version = 0; texture[0] = "base";', 1, /approximated: M is of version 0 .* fixed-function/],
    ['tgea1.8', 'version = 0;', 0, /approximated: Nothing is drawn: .* neither a texture nor/],
    ['t3d', 'sampler["map"] = "base";', 0, /approximated: Nothing is drawn, as in the engine: M has no shader/],
  ])('is marked in %s: %s', async (dialect, fields, passes, note) => {
    const plan = await planScript(`new CustomMaterial(M) { ${fields} };`, { dialect });
    expect([plan.passes.length, notesOf(plan)]).toEqual([passes, expect.stringMatching(note)]);
  });
});

describe("a state block's texture stages", () => {
  const staged = (name, [first, second], ...stages) =>
    `${stages.map((fields, i) => `new GFXSamplerStateData(${name}Stage${i}) { ${fields} };`).join('\n')}
    new GFXStateBlockData(${name}Block) { samplersDefined = true; textureFactor = "${FACTOR.join(' ')}";
      ${stages.map((_, i) => `samplerStates[${i}] = ${name}Stage${i};`).join(' ')} };
    new CustomMaterial(${name}) { version = 0; stateBlock = ${name}Block; texture[0] = "${first}"; texture[1] = "${second}"; };`;
  const FIRST_TEXEL = 'textureColorOp = GFXTOPSelectARG2; alphaOp = GFXTOPSelectARG1;';

  async function colorOf(...stages) {
    const files = { ...IMAGES, 'data/m.cs': staged('M', ['first', 'second'], ...stages) };
    const { port, pixelOf } = await loadTestPort(files);
    const mesh = port.mesh({ ...rectangle(), colors: Array(4).fill(unit(VERTEX)).flat() });
    return pixelOf('M', {}, { mesh });
  }

  // Direct3D's formulas, for a = what stage 0 gave, b = the texel of stage 1 and c = the factor.
  const [A, B, C, diffuse] = [FIRST, SECOND, FACTOR, VERTEX].map(unit);
  const mixed = (share) => (a, b) => a * share + b * (1 - share);
  it.each([
    ['Modulate2X', (a, b) => 2 * a * b],
    ['AddSigned', (a, b) => a + b - 0.5],
    ['Subtract', (a, b) => a - b],
    ['AddSmooth', (a, b) => a + b - a * b],
    ['BlendDiffuseAlpha', mixed(diffuse[3])],
    ['BlendTextureAlpha', mixed(B[3])],
    ['BlendFactorAlpha', mixed(C[3])],
    ['BlendCURRENTALPHA', mixed(A[3])],
    ['BlendTextureAlphaPM', (a, b) => a + b * (1 - B[3])],
    ['ModulateAlphaAddColor', (a, b) => a + A[3] * b],
    ['ModulateColorAddAlpha', (a, b) => a * b + A[3]],
    ['ModulateInvAlphaAddColor', (a, b) => (1 - A[3]) * b + a],
    ['ModulateInvColorAddAlpha', (a, b) => (1 - a) * b + A[3]],
    ['LERP', (a, b, c) => c * a + (1 - c) * b],
  ])('%s', async (operation, formula) => {
    const drawn = await colorOf(FIRST_TEXEL, `textureColorOp = GFXTOP${operation}; colorArg3 = GFXTATFactor;`);
    expectNear(drawn, toBytes([...[0, 1, 2].map((i) => formula(A[i], B[i], C[i])), B[3] * diffuse[3]]));
  });

  it('DotProduct3 fills all four channels', async () => {
    const dot = [0, 1, 2].reduce((sum, i) => sum + (2 * A[i] - 1) * (1 - 2 * B[i]), 0);
    const drawn = await colorOf(
      FIRST_TEXEL,
      'textureColorOp = GFXTOPDotProduct3; colorArg2 = "OneMinus GFXTATexture";',
    );
    expectNear(drawn, toBytes([dot, dot, dot, dot]));
  });

  const WITH_TEMP = [
    'textureColorOp = GFXTOPModulate;',
    'textureColorOp = GFXTOPModulate; colorArg2 = "AlphaReplicate GFXTADiffuse"; resultArg = GFXTATemp;',
    'textureColorOp = GFXTOPModulate; colorArg1 = "OneMinus AlphaReplicate GFXTADiffuse"; colorArg2 = GFXTATFactor;',
    'textureColorOp = GFXTOPAdd; colorArg2 = GFXTATemp;',
    'textureColorOp = GFXTOPDisable;',
    'textureColorOp = GFXTOPSelectARG2; colorArg2 = GFXTATFactor;',
  ];

  it('follow modifiers and the temporary register, up to the first that is off', async () => {
    const rgb = [0, 1, 2].map((i) => A[i] * diffuse[i] * diffuse[3] + C[i] * (1 - diffuse[3]));
    expectNear(await colorOf(...WITH_TEMP), toBytes([...rgb, diffuse[3]]));
  });

  it('are valid GLSL, leave a texture that no script names to the game, and note what they leave out', async () => {
    const stages = [...WITH_TEMP.slice(0, 4), 'textureColorOp = GFXTOPBumpEnvMap;'];
    const plan = await planScript(staged('M', ['', ''], ...stages));
    const { compiled, pass } = await compilePass(plan.passes[0], plan.game, ['glsl']);
    expect(pass.textures).toMatchObject([{ unit: 0, kind: 'missing', name: '' }]);
    expect(notesOf(plan)).toMatch(/approximated: MStage4 uses GFXTOPBumpEnvMap/);
    const files = compiled.outputs.glsl.map((file) => ({ ...file, target: 'glsl', path: `fixed${file.suffix}` }));
    expect(await validatePrograms([{ files, reflection: compiled.reflection }])).toEqual({
      diagnostics: [],
      missingTools: [],
    });
  });
});
