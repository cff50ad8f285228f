import { describe, expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { ENGINE_RULES } from '../../../materials/lint/rules/engine-rules.ts';
import { edited, type Files, lintFiles, POND } from './fixtures.ts';

const inFunction = (code: string) => `void Pond::draw()\n{\n   ${code}\n}\n`;
const lintCode = (code: string, others: Files = {}, game: Files = POND, fix?: 'unsafe') =>
  lintFiles(game, { engineSource: new MemoryFileSystem({ 'pond.cpp': code, ...others }), fix });

const ALLOC = 'mConsts = mData->getShader()->allocConstBuffer();';
const MAP = 'mData->mapSamplerNames(mConsts);';
const FILL = 'if (mConsts) mConsts->set(mEyeSC, eye);';

/** The rule, a fault, the same code mended, and whether a fix gives that. */
// biome-ignore format: one case to a line
const CASES: [string, string, string, boolean?][] = [
  ['cpp-handle-dollar', 'h = s->getShaderConstHandle("eyePos");', 'h = s->getShaderConstHandle("$eyePos");', true],
  ['cpp-handle-unknown', 'h = s->getShaderConstHandle("$foamMop");', 'h = s->getShaderConstHandle("$foamMap");'],
  ['cpp-main-loop', 'StandardMainLoop::doMainLoop();', 'while(StandardMainLoop::doMainLoop());', true],
  ['cpp-main-loop', 'if (go) { Loop::doMainLoop(); }', 'for (;;) { if (go) { Loop::doMainLoop(); } }'],
  ['cpp-transpose', 'proj.transpose();\n   if (h) c->set(h, &proj);', 'if (h) c->set(h, &proj);', true],
  ['cpp-transpose', 'm.transpose(); c->setSafe(h, m);', 'm.transpose(); m.mul(n); m.transpose(); c->setSafe(h, m);'],
  ['cpp-buffer-unset', `${ALLOC} ${MAP} ${FILL}`, `${ALLOC} ${MAP} ${FILL} GFX->setShaderConstBuffer(mConsts);`],
  ['cpp-map-sampler-names', ALLOC, `${ALLOC} ${MAP}`],
  ['cpp-state-block-unset', 'mSB[i] = GFX->createStateBlock(d); // GFX->setStateBlock(mSB[0]);', 'mSB[i] = GFX->createStateBlock(d); GFX->setStateBlock(on ? mSB[0] : mOther);'],
  ['cpp-render-object', 'void renderObject(SceneState *state, RenderInst *ri);', 'void renderObject(ObjectRenderInst *ri, BaseMatInstance*);'],
  ['cpp-material-init', 'SceneGraphData sg; MatInstance *m; m->init(sg, flags);', 'SceneGraphData sg; MatInstance *m; m->init(own, all, flags); Light *l; l->init(sg, 1);'],
  ['cpp-material-init', 'class Own : public MatInstance { void init(SceneGraphData &d, GFXVertexFlags f); };', 'class Own : public Light { void init(SceneGraphData &d, GFXVertexFlags f); };'],
  ['cpp-resource-pointer', 'GBitmap *b = GBitmap::load(p);', 'Resource<GBitmap> b = GBitmap::load(p);', true],
  ['cpp-resource-pointer', 'DDSFile* d; d = DDSFile::load(p);', '{ DDSFile* d; } Resource<DDSFile> d; d = DDSFile::load(p);'],
];

test('every rule on C++ has a case', () => {
  expect(new Set(CASES.map(([rule]) => rule))).toEqual(new Set(Object.keys(ENGINE_RULES)));
});

describe.each(CASES)('%s in %s', (rule, wrong, right, isFixed) => {
  test('is found, and not in the mended code', async () => {
    expect((await lintCode(inFunction(wrong))).diagnostics).toMatchObject([
      { rule, file: 'engine:/pond.cpp', line: 3 },
    ]);
    expect((await lintCode(inFunction(right))).diagnostics).toEqual([]);
  });

  test('is not found under #if 0', async () => {
    expect((await lintCode(`#if 0\n#ifdef A\n#endif\n${inFunction(wrong)}#endif\n`)).diagnostics).toEqual([]);
  });

  if (isFixed) {
    test('is fixed', async () => {
      expect((await lintCode(inFunction(wrong), {}, POND, 'unsafe')).after['engine:/pond.cpp']).toBe(inFunction(right));
    });
  }
});

test('a handle, a format and a named string count as feeding', async () => {
  const game = edited(POND, ['inLightVec', 'gust2']);
  expect((await lintCode('', {}, game)).rules).toEqual(['constant-unset']);
  for (const code of [
    'h = s->getShaderConstHandle("$gust2");',
    'h = s->getShaderConstHandle(avar("$gust%d", i));',
    'static const String GUST("$gust2"); h = s->getShaderConstHandle(GUST);',
  ]) {
    expect((await lintCode(code, {}, game)).rules).toEqual([]);
  }
});

test('another file may set a member, unless it has its own of that name', async () => {
  const make = 'mSB = GFX->createStateBlock(d);';
  const set = 'GFX->setStateBlock(mSB);';
  expect((await lintCode(make, { 'heir.cpp': set })).rules).toEqual([]);
  expect((await lintCode(make, { 'other.cpp': make + set })).rules).toEqual(['cpp-state-block-unset']);
});

test('a pointer is known from the header', async () => {
  const { rules } = await lintCode(inFunction('mImage = GBitmap::load(p);'), {
    'pond.h': 'class Pond { GBitmap* mImage; };',
  });
  expect(rules).toEqual(['cpp-resource-pointer']);
});

test('a matrix that the shader has on the right may be transposed', async () => {
  const code = inFunction('h = s->getShaderConstHandle("$modelview"); m.transpose(); c->set(h, m);');
  expect((await lintCode(code)).rules).toEqual(['cpp-transpose']);
  expect((await lintCode(code, {}, edited(POND, ['mul(modelview, place)', 'mul(place, modelview)']))).rules).toEqual(
    [],
  );
});

test('a field that the C++ adds is no near miss', async () => {
  const game = edited(POND, ['cubemap = Sky;', 'glows = 1;']);
  expect((await lintCode('addField("glows", TypeBool, 0);', {}, game)).rules).toEqual([]);
});

test('a file too long to read whole is reported', async () => {
  expect((await lintCode(`Loop::doMainLoop${';'.repeat(2_000_001)}`)).rules).toContain('file-limit');
});
