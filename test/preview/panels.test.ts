// What the page's panels show, read from their element trees. Each is rendered once, so hooks need no state.
import { signal } from '@preact/signals';
import { afterAll, expect, test, vi } from 'vitest';
import { port } from '../../materials/port/port.ts';
import { editableFields } from '../../preview/worker/game/fields.ts';
import { diagnose } from '../../shadergen/source/diagnostic.ts';
import { load } from '../support/scripts.ts';
import { smallGameWith } from '../support/small-game.ts';
import { elements, textOf } from './elements.ts';

vi.mock('@preact/signals', async (original) => {
  const signals = await original();
  return { ...signals, useSignal: signals.signal, useComputed: signals.computed };
});
vi.mock('preact/hooks', () => ({ useRef: () => ({}), useId() {}, useEffect() {}, useLayoutEffect() {} }));
vi.stubGlobal('location', { hash: '' });
vi.stubGlobal('addEventListener', () => {});
vi.stubGlobal('matchMedia', () => ({ matches: false }));
vi.useFakeTimers({ toFake: ['setTimeout'] });
afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const view = await import('../../preview/page/game/view-state.ts');
const { FieldInput } = await import('../../preview/page/game/field-input.tsx');
const { Fields } = await import('../../preview/page/game/fields.tsx');
const { MaterialList } = await import('../../preview/page/game/material-list.tsx');
const { Passes } = await import('../../preview/page/game/passes.tsx');
const { Badges, Problems } = await import('../../preview/page/game/problems.tsx');

const sessionOf = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, signal(value)]));
const found = (severity, message = severity) => diagnose(severity, 'r', message, 'a.cs');

const game = load(
  smallGameWith(`new GFXSamplerStateData(S) { addressModeV = GFXAddressClamp; minFilter = GFXTextureFilterAnisotropic; maxAnisotropy = 2; };
    new GFXStateBlockData(B) { zDefined = true; zWriteEnable = false; zSlopeBias = 2; colorWriteDefined = true; colorWriteGreen = false;
      separateAlphaBlendDefined = true; separateAlphaBlendEnable = true; separateAlphaBlendOp = GFXBlendOpSubtract; stencilDefined = true;
      stencilEnable = true; stencilRef = 3; stencilZFailOp = GFXStencilOpZero; stencilPassOp = GFXStencilOpInvert;
      samplersDefined = true; samplerStates[1] = S; };
    new CustomMaterial(Odd : Water) { mapTo = odd; stateBlock = B; translucent = true; alphaRef = 85; glow[0] = true; glow[1] = true; own = 1; };`),
  { dialect: 'tgea1.8' },
);

async function passRows(name) {
  const { manifest } = await port(game, { targets: ['glsl'], only: [name] });
  return elements(Passes({ session: sessionOf({ report: { bundle: { manifest } }, picture: null }) }), 'tr').map(
    textOf,
  );
}

test('the passes show the usual state in four rows, and whatever else is set', async () => {
  expect(await passRows('Water')).toEqual([
    'Blend off',
    'Alpha test off',
    'Depth less-equal, written',
    'Cull back',
    '$ surfaceMap s 1 data/waves.png repeat, linear, mip linear',
    '$ modelview float4x4, vertex engine: modelview',
  ]);
  expect(await passRows('Odd')).toEqual(
    expect.arrayContaining([
      'Alpha blend one, zero (subtract)',
      'Alpha test greater-equal 85',
      'Depth less-equal, not written',
      'Depth bias 0, slope 2',
      'Writes RBA',
      'Stencil never 3; fail keep, depth fail zero, pass invert',
      'Glow drawn again into the glow buffer',
      '$ surfaceMap s 1 data/waves.png repeat/clamp-to-edge, linear, mip linear, 2× anisotropic',
      '$ alphaTestValue float, pixel 0.3333',
    ]),
  );
});

test('the fields stand in groups, and offer the objects and blend ops that fit', () => {
  const treeOf = (name) => {
    const material = game.find(name);
    const report = { outcome: material, fields: editableFields(material, game.engine) };
    const overview = { images: [], objects: game.definitions, blendOps: ['Screen'] };
    return Fields({ session: sessionOf({ report, overview, drafts: new Map() }) });
  };
  const groupsOf = (name) =>
    elements(treeOf(name), 'section').map((group) => [
      textOf(elements(group, 'h3')),
      ...elements(group, 'div').map(({ key }) => key),
    ]);
  expect(groupsOf('Odd')).toEqual([
    ['Shader', 'shader', 'texture[1]', 'version', 'stateBlock'],
    ['Stage 0', 'glow[0]'],
    ['Stage 1', 'glow[1]'],
    expect.arrayContaining(['Surface', 'mapTo', 'doubleSided', 'blendOp']),
    ['Unknown to the engine', 'own'],
  ]);
  expect(groupsOf('Rock')[0]).toEqual(expect.arrayContaining(['Stage 0', 'bumpTex[0]', 'specularPower[0]']));
  expect(elements(treeOf('Odd'), 'select').map(textOf)).toEqual(
    expect.arrayContaining(['— WaterShader LavaShader', '— B', 'None Mul Add AddAlpha Sub LerpAlpha Screen']),
  );
});

test('an input hands on what a script would say', () => {
  const onSet = vi.fn();
  const inputs = (kind, text) =>
    elements(FieldInput({ field: { type: { kind } }, text, onSet }), 'input').map(({ props }) => props);
  const typing = (value) => ({ currentTarget: { value } });
  const [flags, [picker], [number], [path]] = [
    inputs('flags', '5'),
    inputs('color', '2 0.2 0 0.5'),
    inputs('int', ''),
    inputs('texture', ''),
  ];
  expect([flags.map(({ checked }) => Number(checked)).join(''), picker.value]).toEqual(['10100', '#ff3300']);
  flags[0].onChange();
  flags[1].onChange();
  picker.onInput(typing('#0033ff'));
  for (const text of ['', '7']) number.onInput(typing(text));
  path.onInput(typing('ro'));
  path.onChange(typing('rock'));
  expect(onSet.mock.calls.flat()).toEqual(['4', '7', '0 0.2 1 0.5', '7', 'rock']);
});

test.each([
  [['warning', 'error', 'warning', 'info'], false, ['1 error', '2 warnings']],
  [['error', 'error'], true, ['2 errors']],
  [[], true, ['1 error']],
  [['info'], false, []],
])('the badges for %j, having failed: %s, are %j', (severities, hasFailed, labels) => {
  const badges = elements(Badges({ diagnostics: severities.map((one) => found(one)), hasFailed }), 'span');
  expect(badges.flatMap(({ props }) => props['aria-label'] ?? [])).toEqual(labels);
});

test('problems come worst first and a hundred at a time, and a note does not repeat one', () => {
  const treeOf = (diagnostics) => {
    const report = { outcome: { reasons: ['An error.'], notes: ['A note.'] } };
    return Problems({ session: sessionOf({ entries: [{}], diagnostics, report }) });
  };
  expect(elements(treeOf([found('info'), found('error')]), 'p').map(textOf)).toEqual(['error', 'info', 'A note.']);
  const offers = [100, 101].map(
    (count) => /Show more \( \d+/.exec(textOf(treeOf(Array(count).fill(found('info')))))?.[0],
  );
  expect(offers).toEqual([undefined, 'Show more ( 1']);
});

test.each([
  ['', false, 'Floor Wall Moss'],
  ['WALL', false, 'Wall Floor'],
  ['wall custom', false, 'Floor'],
  ['plants', false, 'Moss'],
  ['', true, 'Floor Moss'],
])('the list for %j, with faults only: %s, is %s', (search, faultsOnly, names) => {
  const entries = [
    { name: 'Floor', mapTo: 'wall_2', file: 'a.cs', class: 'CustomMaterial' },
    { name: 'Wall', mapTo: '', file: 'a.cs', class: 'Material' },
    { name: 'Moss', mapTo: '', file: 'plants.cs', class: 'Material' },
  ];
  const results = {
    Floor: { status: 'failed', diagnostics: [] },
    Wall: { status: 'approximated', diagnostics: [found('info')] },
    Moss: { status: 'ported', diagnostics: [found('warning')] },
  };
  const listStatus = {
    ...sessionOf({ remaining: 0, isDone: true, thumbnails: new Map() }),
    resultFor: (name) => results[name],
  };
  [view.search.value, view.faultsOnly.value] = [search, faultsOnly];
  const tree = MaterialList({
    session: { ...sessionOf({ entries, name: 'Wall' }), listStatus },
    isOpen: signal(false),
  });
  expect(elements(tree, 'strong').map(textOf).join(' ')).toBe(names);
});
