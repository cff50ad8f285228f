import { describe, expect, test } from 'vitest';
import { findings, load, namesOf, textOf } from '../../support/scripts.ts';

const t3d = { dialect: 't3d' };
const tgea17 = { dialect: 'tgea1.7' };

describe('fields', () => {
  test('defaults follow the dialect', () => {
    const defaults = (dialect) => load('new CustomMaterial(A);', { dialect }).find('A').fields;
    expect(defaults('tgea1.8')).toMatchObject({
      alphaTest: { value: true, origin: 'default' },
      alphaRef: { value: 1 },
      translucentBlendOp: { value: 'LerpAlpha' },
      blendOp: { value: 'Add' },
      version: { value: 1.1 },
      shader: { value: null },
      specularPower: { 3: { value: 8 } },
    });
    expect(defaults('t3d').alphaTest.value).toBe(false);
  });

  test.each([
    ['alphaRef', '"128"', 128, 'set'],
    ['alphaRef', '0.5', 0, 'coerced'],
    ['alphaRef', '300', 300, 'coerced'],
    ['translucent', 'TRUE', true, 'set'],
    ['translucent', '"0.5"', true, 'set'],
    ['translucent', 'yes', false, 'coerced'],
    ['translucentBlendOp', 'addalpha', 'AddAlpha', 'set'],
    ['translucentBlendOp', '2', 'None', 'coerced'],
    ['waveType', 'Saw', 'Sin', 'coerced'],
    ['specularPower', '"1.5f"', 1.5, 'set'],
    ['specularPower', '"1,5"', 1, 'coerced'],
    ['specular', '"2 0.5 0"', [2, 0.5, 0, 1], 'set'],
    ['specular', '"1, 1, 1, 1"', [1, 0, 0, 1], 'coerced'],
    ['scrollDir', '"3"', [3, 0], 'coerced'],
    ['animFlags', '$scale | $wave', 12, 'set'],
    ['animFlags', '"0x5"', 0, 'coerced'],
  ])('%s = %s is %j', (name, text, value, outcome) => {
    const game = load(`new Material(A) { ${name.toUpperCase()} = ${text}; };`, tgea17);
    const { fields, assignments } = game.find('a');
    expect([fields[name]].flat()[0]).toMatchObject({ value, origin: 'declared' });
    expect(assignments).toMatchObject([{ field: name, outcome }]);
    expect(findings(game)).toEqual(outcome === 'set' ? [] : ['1 bad-value']);
  });

  test.each([
    ['specular = "0,5 0,5 0,5"', 'decimal point'],
    ['animFlags = Scroll | Wave', '$wave'],
    ['cubemap = $sky', 'in quotes'],
  ])('the cause of %s is named', (assignment, hint) => {
    expect(load(`new Material(A) { ${assignment}; };`).diagnostics).toMatchObject([
      { hint: expect.stringContaining(hint) },
    ]);
  });

  test("a user's own blend op is no bad value", () => {
    const game = load('new Material(A) { translucentBlendOp = screen; };', { blendOps: ['Screen'] });
    expect(game.diagnostics).toEqual([]);
    expect(game.find('A').fields.translucentBlendOp.assignment.text).toBe('screen');
  });

  test('indices', () => {
    const { fields, assignments, dynamicFields } = load(`new Material(A) { glow[1.9] = 1; glow["x"] = 1; glow[4] = 1;
      translucent[0] = 1; doubleSided[1] = 1; emissive0 = 1; G[1,2] = 5; gone = 1; gone = ""; __proto__ = 2; };`).find(
      'A',
    );
    expect(fields.glow.map(({ value }) => value)).toEqual([true, true, false, false]);
    expect([fields.translucent.value, fields.doubleSided.value, fields.emissive[0].value]).toEqual([
      true,
      false,
      false,
    ]);
    expect(assignments.slice(0, 6).map(({ outcome }) => outcome)).toEqual([
      'coerced',
      'coerced',
      'dropped',
      'set',
      'dropped',
      'dynamic',
    ]);
    expect([...dynamicFields.values()].map(({ name }) => name)).toEqual(['emissive0', 'G1_2', '__proto__']);
  });

  test('a value knows the text that set it', () => {
    const { fields, declaration } = load('new Material( A : B )\n{ specularPower[ 1 ] =  "4" ; };').find('A');
    const { spans, isLiteral } = fields.specularPower[1].assignment;
    expect([spans.whole, spans.name, spans.index, spans.value].map(textOf)).toEqual([
      'specularPower[ 1 ] =  "4" ;',
      'specularPower',
      '1',
      '"4"',
    ]);
    expect([isLiteral, spans.exact]).toEqual([true, true]);
    expect([declaration.span, declaration.nameSpan, declaration.parent.span].map(textOf)).toEqual([
      'new Material( A : B )',
      'A',
      'B',
    ]);
  });

  test('names belong to dialects', () => {
    const files = {
      'a/m.cs': 'new Material(A) { diffuseMap = "x"; baseTex = ""; colorMultiply = "1 0 0"; animFlags = "0x5"; };',
      'a/x.png': '',
    };
    expect(load(files, t3d).find('A').fields).toMatchObject({
      baseTex: { 0: { value: { path: 'a/x.png' } } },
      diffuseColor: { 0: { value: [1, 0, 0, 1] } },
      animFlags: { 0: { value: 5 } },
    });
    const old = load(files, tgea17).find('A');
    expect([
      old.fields.baseTex[0].value,
      old.fields.colorMultiply[0].value,
      old.dynamicFields.get('diffusemap').value,
    ]).toEqual([null, [1, 0, 0, 1], 'x']);
  });

  test('state blocks', () => {
    const game =
      load(`new GFXSamplerStateData(S) { addressModeU = GFXAddressClamp; colorArg1 = "OneMinus GFXTATexture"; };
      new GFXStateBlockData(B) { blendSrc = gfxblendsrcalpha; stencilMask = 0xFFFFFFFF; textureFactor = "1 2 3"; samplerStates[1] = S; };`);
    expect(game.find('B').fields).toMatchObject({
      blendSrc: { value: 'SrcAlpha' },
      stencilMask: { value: 0xffffffff },
      textureFactor: { value: [1, 2, 3, 255] },
    });
    expect(game.find('B').fields.samplerStates[1].value.target.fields.addressModeU.value).toBe('Clamp');
    expect(game.diagnostics).toEqual([]);
  });

  test('BlendOp on a Material draws a warning at its name', () => {
    expect(load('new Material(A) { BlendOp = AddAlpha; };').diagnostics).toMatchObject([
      { rule: 'blend-op-field', column: 19, endColumn: 26 },
    ]);
  });
});

describe('inheritance', () => {
  test('copies once, mapTo too; bare names are sought beside the heir', () => {
    const game = load({
      'm/a/materials.cs': 'new Material(P) { baseTex = "rock"; bumpTex = "./bump"; friction = 2; };',
      'm/b/materials.cs': 'new Material(C : P) {}; P.glow = true;',
      'm/a/rock.png': '',
      'm/a/bump.png': '',
      'm/b/rock.png': '',
      'm/b/bump.png': '',
    });
    const { fields, dynamicFields, parent } = game.find('C');
    expect([fields.baseTex[0].value.path, fields.bumpTex[0].value.path]).toEqual(['m/b/rock.png', 'm/a/bump.png']);
    expect([fields.baseTex[0].origin, fields.glow[0].value, dynamicFields.get('friction').value]).toEqual([
      'inherited',
      false,
      '2',
    ]);
    expect(parent).toBe(game.find('P'));
    expect(game.mappings.get('rock').name).toBe('C');
    expect(findings(game)).toEqual(['1 duplicate-mapping']);
  });

  test('from a base class only in Torque 3D', () => {
    const text = 'new Material(P) { alphaRef = 9; own = 1; }; new CustomMaterial(C : P);';
    expect(load(text, t3d).find('C').fields.alphaRef.value).toBe(9);
    const heir = load(text, tgea17).find('C');
    expect([heir.fields.alphaRef.value, heir.dynamicFields.has('own')]).toEqual([1, true]);
  });

  test('a missing parent, or a cycle of parents, stops the object only in Torque 3D', () => {
    const text = 'new Material(A : B);\nnew Material(B : A);';
    expect(namesOf(load(text, tgea17))).toEqual(['A', 'B']);
    expect(namesOf(load(text, t3d))).toEqual([]);
    expect(findings(load(text, t3d))).toEqual(['1 unresolved-reference', '2 unresolved-reference']);
  });
});

describe('a name used twice', () => {
  const twice = (keyword, className, options, setup = '') =>
    load(`${setup} new ${className}(A) { a = 1; }; ${keyword} ${className}(a) { b = 2; };`, options).definitions.map(
      ({ name, dynamicFields }) => `${name}:${[...dynamicFields.keys()].join('')}`,
    );

  test.each([
    ['new', 'Material', tgea17, '', ['A:ab']],
    ['new', 'material', tgea17, '', ['a:b']],
    ['new', 'ShaderData', tgea17, '', ['a:b']],
    ['new', 'Material', t3d, '', ['A:a']],
    ['singleton', 'ShaderData', t3d, '', ['A:ab']],
    ['new', 'Material', t3d, '$Con::redefineBehavior = "replaceExisting";', ['a:b']],
    ['new', 'Material', t3d, '$Con::redefineBehavior = "renameNew";', ['A:a', 'a1:b']],
  ])('%s %s %j %s', (keyword, className, options, setup, expected) => {
    expect(twice(keyword, className, options, setup)).toEqual(expected);
  });

  test('a replaced object stays while something uses it', () => {
    const game = load('new ShaderData(S);\nnew CustomMaterial(M) { shader = S; };\nnew ShaderData(S);', tgea17);
    expect(namesOf(game)).toEqual(['S@mod/data/materials.cs:1', 'M', 'S']);
    expect(game.find('M').fields.shader.value.target).toBe(game.shaders[0]);
  });
});

describe('mapping and references', () => {
  test('mapTo defaults to the file name of a Material, extension and all', () => {
    const game = load({
      'm/materials.cs':
        'new Material(A) { baseTex = "m/Rock.png"; }; new CustomMaterial(B) { baseTex = "rock"; }; new Material() { mapTo = x; };',
      'm/rock.png': '',
    });
    expect(game.find('A').fields.mapTo).toMatchObject({ value: 'Rock.png', origin: 'derived' });
    expect([...game.mappings.keys()]).toEqual(['rock.png']);
    expect(game.materials[2]).toMatchObject({ name: 'Material@m/materials.cs:1', isNamed: false });
  });

  test('what was read at the closing brace cannot be changed later', () => {
    const game = load(
      'new Material(A) { mapTo = a; };\nA.mapTo = b;\nA.setFieldValue("glow[1]", 1); A.alphaRef += 4; Nobody.glow = 1;',
    );
    expect(game.find('A').fields).toMatchObject({
      mapTo: { value: 'a' },
      glow: { 1: { value: true } },
      alphaRef: { value: 5, origin: 'assigned' },
    });
    expect(findings(game)).toEqual(['2 bad-value']);
  });

  test('a forward fallback is null, a forward shader is found, and each is reported', () => {
    const game = load(
      'new CustomMaterial(A) { fallback = B;\nshader = S;\ncubemap = S; };\nnew CustomMaterial(B); new ShaderData(S);',
    );
    const { fallback, shader, cubemap } = game.find('A').fields;
    expect([fallback, shader, cubemap].map(({ value }) => value.target?.name)).toEqual([undefined, 'S', undefined]);
    expect(findings(game)).toEqual(['1 unresolved-reference', '2 unresolved-reference', '3 unresolved-reference']);
  });

  test('a cycle of fallbacks resolves', () => {
    const material = load('new CustomMaterial(A); new CustomMaterial(B) { fallback = A; }; A.fallback = B;').find('A');
    expect(material.fields.fallback.value.target.fields.fallback.value.target).toBe(material);
  });

  test('special textures', () => {
    const kinds = (dialect) =>
      load('new CustomMaterial(A) { texture[0] = "$dynamicCubemap"; texture[1] = "$FOG"; };', { dialect })
        .find('A')
        .fields.texture.slice(0, 2)
        .map(({ value }) => value.name ?? value.kind);
    expect(kinds('tgea1.7')).toEqual(['$dynamiccubemap', 'missing']);
    expect(kinds('tgea1.8')).toEqual(['$dynamiccubemap', '$fog']);
    const { samplers, dynamicFields } = load('singleton CustomMaterial(A) { sampler["prePass"] = "#Depth"; };').find(
      'A',
    );
    expect(samplers).toMatchObject([{ name: 'prePass', texture: { value: { kind: 'special', name: '#Depth' } } }]);
    expect(dynamicFields.size).toBe(0);
  });

  test('datablock makes none of the six classes', () => {
    const game = load('datablock ShaderData(S) { pixVersion = 2; };');
    expect([namesOf(game), findings(game), game.skipped.length]).toEqual([[], ['1 script-declaration'], 1]);
  });
});
