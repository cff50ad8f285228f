// Each condition of the rules on C++, with the place, the hint and the text of the fix.
import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { EngineSource } from '../../../materials/lint/engine/engine-source.ts';
import { edited, lintFiles, POND } from './fixtures.ts';

const BARE = { 'main.cs': 'new Material(M);' };
const sourceOf = (files) => new EngineSource(new MemoryFileSystem(files));
const lintCpp = (files, game = BARE, options = {}) =>
  lintFiles(game, { dialect: 'tgea1.8', engineSource: new MemoryFileSystem(files), ...options });
const marked = ({ excerpt, column, endColumn }) => excerpt.slice(column - 1, endColumn - 1);

const BLOCK = 'b = GFX->createStateBlock(d);';
const BUFFER = 'c = s->allocConstBuffer(); d->mapSamplerNames(c);';
const ENGINES_OWN = 'const String ShaderGenVars::fogData("$fogData");';

// biome-ignore format: one case to a line
test.each([
  ['if (a) Loop::doMainLoop();', ['cpp-main-loop at Loop::doMainLoop()']],
  ['{ g(); } game->loop(1)[0].doMainLoop();', ['cpp-main-loop at game->loop(1)[0].doMainLoop()']],
  ['do { g(); Loop::doMainLoop(); } while (on);', []],
  ['while (a) if (b) Loop::doMainLoop();', []],
  ['for (;;) if (a) if (b) { Loop::doMainLoop(); }', []],
  ['Loop::doMainLoop() || quit();', []],
  ['return Loop::doMainLoop();', []],
  ['m.transpose(); c->setSafe(h, m);', ['cpp-transpose at m.transpose()']],
  ['m.transpose(); c.set(h, m);', []],
  ['m.transpose(); c->reset(h, m);', []],
  ['m.transpose(); c->set(m, h);', []],
  ['m.transpose(); m.mul(n); c->set(h, m);', []],
  ['m.transpose().scale(2); c->set(h, m);', []],
  ['m.transpose(); c->set(pick(1, 2), m);', ['cpp-transpose at m.transpose()']],
  ['m.transpose(); m.transpose(); m.transpose(); c->set(h, m);', ['cpp-transpose at m.transpose()']],
  ['{ m.transpose(); } MatrixF m(true); m.transpose(); c->set(h, m);', ['cpp-transpose at m.transpose()']],
  ['BaseMatInstance *m; const SceneGraphData &sg = g(); m->init(sg, f);', ['cpp-material-init at init']],
  ['SceneGraphData sg; mMatInstance->init(sg, f);', ['cpp-material-init at init']],
  ['MatInstance *m; SceneGraphData sg; m->init(sg.features, f);', []],
  ['MatInstance *m; Features sg; m->init(sg, f);', []],
  ['MatInstanceHook *m; SceneGraphData sg; m->init(sg, f);', []],
  ['class MatInstance; class Lamp { void init(SceneGraphData &d, int f); };', []],
  ['DDSFile *d = DDSFile::load(p);', ['cpp-resource-pointer at DDSFile::load']],
  ['GBitmap *b; b = GBitmap::load(p); { Resource<GBitmap> b; }', ['cpp-resource-pointer at GBitmap::load']],
  ['Other *b; b = GBitmap::load(p);', []],
  ['GBitmap *b; draw(GBitmap::load(p));', []],
  [`${BLOCK} ${BLOCK}`, ['cpp-state-block-unset at b']],
  [`${BLOCK} while (b) SAFE_DELETE(b);`, ['cpp-state-block-unset at b']],
  [`${BLOCK} log(b->getDesc());`, ['cpp-state-block-unset at b']],
  [`${BLOCK} log(b.isNull());`, ['cpp-state-block-unset at b']],
  [`${BLOCK} draw(b.get());`, []],
  [`${BLOCK} draw(&b);`, []],
  [`${BLOCK} draw(on ? other : b);`, []],
  [`${BLOCK} draw(this->b, 1);`, []],
  ['GFX->setStateBlock(GFX->createStateBlock(d));', []],
  [`${BUFFER} c->setSafe(h, 1);`, ['cpp-buffer-unset at c->setSafe']],
  [`${BUFFER} other->set(h, 1);`, []],
  ['c = s->allocConstBuffer(); d->mapSamplerNames(other);', ['cpp-map-sampler-names at c']],
  ['h = s->findShaderConstHandle("eyePos");', ['cpp-handle-dollar at "eyePos"']],
  ['h = s->getShaderConstHandle("$gust"); v = new Var("Gust");', []],
  ['h = s->getShaderConstHandle("$gust.speed"); v = new Var("gust");', []],
  ['h = s->getShaderConstHandle("$gust");', ['cpp-handle-unknown at "$gust"']],
])('%s gives %j', async (code, expected) => {
  const { diagnostics } = await lintCpp({ 'a.cpp': `void f() { ${code} }` });
  expect(diagnostics.map((one) => `${one.rule} at ${marked(one)}`)).toEqual(expected);
});

// biome-ignore format: one case to a line
test.each([
  ['Loop::doMainLoop();', 'error', 'safe'],
  ['m.transpose(); c->set(h, m);', 'warning', 'unsafe'],
  ['void renderObject(SceneState *s);', 'error', undefined],
  ['MatInstance::init(SceneGraphData &d, Flags f);', 'error', undefined],
  ['GBitmap *b = GBitmap::load(p);', 'error', 'unsafe'],
  ['h = s->getShaderConstHandle("eyePos");', 'error', 'safe'],
  [BLOCK, 'warning', undefined],
  [`${BUFFER} c->set(h, 1);`, 'warning', undefined],
  ['c = s->allocConstBuffer();', 'warning', undefined],
])('%s is of severity %s, and its fix is %s', async (code, severity, safety) => {
  const { diagnostics } = await lintCpp({ 'a.cpp': `void f() { ${code} }` });
  expect(diagnostics.map((one) => [one.severity, one.fix?.safety])).toEqual([[severity, safety]]);
});

test('Torque 3D has no mapSamplerNames to call', async () => {
  expect((await lintCpp({ 'a.cpp': 'c = s->allocConstBuffer();' }, BARE, { dialect: 't3d' })).rules).toEqual([]);
});

test("another class's header does not make a member a pointer", async () => {
  const files = { 'pond.cpp': 'mImage = GBitmap::load(p);', 'sky.h': 'class Sky { GBitmap* mImage; };' };
  expect((await lintCpp(files)).rules).toEqual([]);
});

// biome-ignore format: one case to a line
test.each([
  ['$gust', '', ['warning', undefined]],
  ['$gust', ENGINES_OWN, ['info', undefined]],
  ['$gust', 'h = s->getShaderConstHandle(ShaderGenVars::fogData);', ['warning', undefined]],
  ['$foamMop', ENGINES_OWN, ['warning', 'Did you mean "$foamMap"?']],
  ['$foamMop', `${ENGINES_OWN} i = s->getShaderConstHandle("$foamMap");`, ['info', undefined]],
  ['$foamMap2', ENGINES_OWN, ['info', undefined]],
])('a handle for %s beside %j gives %j', async (name, more, verdict) => {
  const { diagnostics } = await lintCpp({ 'a.cpp': `h = s->getShaderConstHandle("${name}"); ${more}` }, POND);
  expect(diagnostics.map(({ severity, hint }) => [severity, hint])).toEqual([verdict]);
});

test('lone shaders cannot tell that a handle is unknown', async () => {
  const options = { withoutGame: true, files: ['shaders/pondP.hlsl'] };
  const code = 'h = s->getShaderConstHandle("$gust"); i = s->getShaderConstHandle("ambient");';
  expect((await lintCpp({ 'a.cpp': code }, POND, options)).rules).toEqual(['cpp-handle-dollar']);
});

test.each([
  ['the matrix on both sides', 'h', 'mul(place, modelview) + mul(modelview, place)'],
  ['another handle', 'other', 'mul(place, modelview)'],
])('a transpose stays a fault with %s', async (_, handle, product) => {
  const code = `void f() { h = s->getShaderConstHandle("$modelview"); m.transpose(); c->set(${handle}, m); }`;
  const game = edited(POND, ['mul(modelview, place)', product]);
  expect((await lintCpp({ 'a.cpp': code }, game)).rules).toEqual(['cpp-transpose']);
});

test("with the engine's whole source, a uniform that nothing feeds is a fault even off a model", async () => {
  const game = edited(POND, ['inLightVec', 'gust'], ['C21', 'C60'], ['mapTo = "pond";', '']);
  const { diagnostics } = await lintCpp({ 'a.cpp': ENGINES_OWN }, game);
  expect(diagnostics).toMatchObject([{ rule: 'constant-unset', severity: 'warning' }]);
});

test.each([
  ['const char *GUST = "$Gust";', 'gust', true],
  ['const String Sky::GUST("$gust");', 'gust', true],
  ['Con::setVariable("$gust", v);', 'gust', false],
  ['const char *GUST = "$gust::speed";', 'gust', false],
  ['h = s->getShaderConstHandle("$gust" + n);', 'gust12', true],
  ['h = s->getShaderConstHandle("$gust");', 'gust1', false],
  ['h = s->getShaderConstHandle(avar("$gust%d", i));', 'gusty', false],
  ['h = s->getShaderConstHandle(name, "$gust");', 'gust', false],
  ['#if 0\n#elif A\nString G("$gust");\n#endif', 'gust', true],
  ['#if 0 || A\nString G("$gust");\n#endif', 'gust', true],
  ['#if A\n#endif\n#if 0\nString G("$gust");\n#endif', 'gust', false],
])('%j feeds %s: %s', (code, name, feeds) => {
  expect(sourceOf({ 'a.cpp': code }).feeds(name)).toBe(feeds);
});

test('the kinds of file that the manual lists are read, and no other', () => {
  const kinds = ['CPP', 'cc', 'cxx', 'h', 'hpp', 'inl', 'mm'];
  const files = [...kinds, 'cs', 'hlsl', 'cpp.bak'].map((kind) => [`a.${kind}`, `addProtectedField("${kind}", 0);`]);
  expect(sourceOf(Object.fromEntries(files)).fields.toSorted()).toEqual(kinds);
});
