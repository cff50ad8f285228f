// Each row stands just on one side of the line that a rule draws.
import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { CLEAR, edited, lintFiles, OPAQUE, POND } from './fixtures.ts';

const BLENDED = 'baseTex[0] = "stone"; translucent = true;';

// biome-ignore format: one case to a line
test.each([
  ['translucent-no-alpha', 't3d', `${BLENDED} diffuseColor[0] = "1 1 1 0.9";`, ''],
  ['translucent-no-alpha', 't3d', `${BLENDED} vertColor[0] = true;`, ''],
  ['translucent-no-alpha', 't3d', `${BLENDED} overlayMap[0] = "stone";`, ''],
  ['translucent-no-alpha', 'tgea1.8', `${BLENDED} emissive[0] = true; diffuse[0] = "1 1 1 0.9";`, ''],
  ['translucent-no-alpha', 'tgea1.8', `${BLENDED} diffuse[0] = "1 1 1 0.9";`, 'warning'],
  ['translucent-no-alpha', 'tgea1.8', `${BLENDED} emissive[0] = true;`, 'warning'],
  ['translucent-no-alpha', 'tgea1.7', 'baseTex[0] = "leaf"; translucent = true; translucentBlendOp = AddAlpha;', 'warning'],
  ['unknown-field', 'tgea1.8', 'glow4 = 1;', 'warning: write glow'],
  ['unknown-field', 'tgea1.8', 'normalMap[0] = "stone";', 'warning: write bumpTex'],
  ['unknown-field', 'tgea1.8', 'bumpTex[0] = "stone"; normalMap[1] = "stone";', 'warning: write bumpTex'],
  ['unknown-field', 'tgea1.8', 'specularMap[0] = "stone";', 'warning'],
  ['unknown-field', 'tgea1.8', 'showDust = 1;', 'info'],
  ['bad-value', 'tgea1.8', 'waveType[0] = Triangel;', 'warning: write Triangle'],
  ['bad-value', 'tgea1.8', 'waveType[0] = "Tri" @ "angel";', 'warning'],
])('%s in %s, for %s: %j', async (rule, dialect, fields, verdict) => {
  const art = { 'stone.png': OPAQUE, 'leaf.jpg': OPAQUE, 'leaf.png': CLEAR };
  const { diagnostics } = await lintFiles({ ...art, 'main.cs': `new Material(M) { ${fields} };` }, { dialect });
  const own = diagnostics.filter((one) => one.rule === rule);
  const shown = own.map(({ severity, fix }) => (verdict.includes(':') ? `${severity}: ${fix?.description}` : severity));
  expect(shown.join()).toBe(verdict);
});

const MAKE = 'b = GFX->createStateBlock(d);';

// biome-ignore format: one case to a line
test.each([
  ['bool more = Loop::doMainLoop();', []],
  ['do Loop::doMainLoop(); while (on);', []],
  ['while (on) Loop::doMainLoop();', []],
  ['if (a) f(); else Loop::doMainLoop();', ['cpp-main-loop safe']],
  ['if (a) m.transpose(); c->set(h, m);', ['cpp-transpose']],
  ['m.transpose(); c->set(h, m * n);', []],
  ['{ m.transpose(); } c->set(h, m);', []],
  ['m.transpose(); m = n; m.transpose(); c->set(h, m);', ['cpp-transpose unsafe']],
  ['void renderObject(const SceneState *state);', ['cpp-render-object']],
  ['MatInstance *m; SceneGraphData sg; m->init(sg, a, b);', []],
  ['MatInstance::init(SceneGraphData &d, Flags f);', ['cpp-material-init']],
  ['GBitmap *b; b = GBitmap::load(p);', ['cpp-resource-pointer']],
  ['Font *b = Font::load(p);', []],
  [`${MAKE} if (b) AssertFatal(b, "");`, ['cpp-state-block-unset']],
  [`${MAKE} return b;`, []],
  [`${MAKE} other = b;`, []],
  [`${MAKE} draw(1, b.getPointer());`, []],
  ['h = s->getShaderConstHandle("$texMat"); i = s->getShaderConstHandle("$bedMap[0]");', []],
  ['h = s->getMaterialParameterHandle("eyePos");', ['cpp-handle-dollar safe']],
  ['h = s->getShaderConstHandle(prefix + "eyePos");', []],
])('the C++ %s gives %j', async (code, expected) => {
  const engineSource = new MemoryFileSystem({ 'a.cpp': `void f() { ${code} }` });
  const { diagnostics } = await lintFiles(POND, { engineSource });
  expect(diagnostics.map(({ rule, fix }) => (fix ? `${rule} ${fix.safety}` : rule))).toEqual(expected);
});

// biome-ignore format: one case to a line
test.each([
  ['creator/a.cs', '$m = Rust;', 'info'],
  ['a.ed.cs', '$m = Rust;', 'info'],
  ['mod/tools/a.cs', '$m = Rust;', 'error'],
  ['a.cs', 'function Rust::f() {}', 'info'],
  ['a.cs', '$m = Rusty;', 'info'],
  ['a.cs', '$skin = "hull";', 'error'],
  ['a.cs', '$skin = "deck=hull;";', 'error'],
  ['b.dif', '\x04hull', 'error'],
  ['core.cs', 'new Material(Blank); new Material(WaterMat); new Material(WarningMaterial); new Material(UnderwaterMat);', 'error', 'no level'],
])('with %s holding %s, the missing texture of Rust is of severity %s', async (path, text, severity, level = undefined) => {
  const script = 'singleton Material(Rust) { mapTo = "hull"; diffuseMap[0] = "gone"; };';
  const files = { 'art/materials.cs': script, 'a.dts': 'deck', [path]: text, ...(!level && { 'a.mis': '' }) };
  expect((await lintFiles(files, { dialect: 't3d' })).diagnostics).toMatchObject([{ severity }]);
});

test.each([
  ['t3d', 'emisive[0] = 1;', ['unknown-field']],
  ['t3d', 'sampler["version"] = "#a";', []],
  ['tgea1.8', 'versoin = 2;', ['unknown-field']],
])('in %s a CustomMaterial with %s gets %j', async (dialect, fields, rules) => {
  expect((await lintFiles({ 'main.cs': `new CustomMaterial(M) { ${fields} };` }, { dialect })).rules).toEqual(rules);
});

test.each([
  ['an absent file', ['gl/pondP', 'gl/lostP'], 'missing-file'],
  ['a sampler', ['samplerNames[1]', 'samplerNames[3]'], 'sampler-order'],
  ['a syntax error', ['vec4 ambient;', 'vec4 ambient'], 'shader-compile'],
])('%s on the OpenGL side of a shader that no model uses is a notice', async (_, edit, rule) => {
  const files = { ...edited(POND, edit), 'a.mis': 'new PostEffect() { shader = PondShader; };', 'a.dts': 'stone' };
  const { diagnostics } = await lintFiles(files, { dialect: 'tgea1.8' });
  expect(diagnostics).toMatchObject([{ rule, severity: 'info' }]);
});
