// Where the page's keys and links lead, and what its panes then show. Each is rendered once.
import { signal } from '@preact/signals';
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { diagnose } from '../../shadergen/source/diagnostic.ts';
import { elements, textOf } from './elements.ts';

const effects = vi.hoisted(() => []);
vi.mock('@preact/signals', async (original) => {
  const signals = await original();
  const useSignalEffect = (effect) => effects.push(effect);
  return { ...signals, useSignal: signals.signal, useComputed: signals.computed, useSignalEffect };
});
vi.mock('preact/hooks', () => ({
  useRef: () => ({}),
  useId() {},
  useEffect: (effect) => effects.push(effect),
  useLayoutEffect() {},
}));
vi.mock('../../preview/page/code/editor.tsx', () => ({ Editor: 'editor' }));
vi.mock('../../preview/page/common/canvas.ts', () => ({ useSize: () => ({ value: { height: 4 * 52 } }) }));
vi.stubGlobal('location', { hash: '' });
vi.stubGlobal('addEventListener', () => {});
vi.stubGlobal('matchMedia', () => ({ matches: false }));
vi.useFakeTimers({ toFake: ['setTimeout'] });
afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});
beforeEach(() => {
  effects.length = 0;
});

const view = await import('../../preview/page/game/view-state.ts');
const { useShortcuts } = await import('../../preview/page/common/shortcuts.ts');
const { Readout } = await import('../../preview/page/gallery/readout.tsx');
const { CodePanes } = await import('../../preview/page/game/code-panes.tsx');
const { Edits } = await import('../../preview/page/game/edits.ts');
const { Fields } = await import('../../preview/page/game/fields.tsx');
const { MaterialList } = await import('../../preview/page/game/material-list.tsx');
const { Problem } = await import('../../preview/page/game/problems.tsx');

const signalsOf = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, signal(value)]));

test.each([
  ['a plain key', {}, 1],
  ['AltGr', { ctrlKey: true, altKey: true }, 1],
  ['Ctrl', { ctrlKey: true }, 0],
  ['Alt', { altKey: true }, 0],
  ['Meta', { metaKey: true }, 0],
  ['a text box', { target: { closest: () => ({}) } }, 0],
  ['another key', { key: 'toString' }, 0],
])('a shortcut with %s (%j) runs %i times', (_, more, times) => {
  const [action, preventDefault] = [vi.fn(), vi.fn()];
  const event = { key: '[', ctrlKey: false, altKey: false, target: { closest: () => null }, preventDefault, ...more };
  vi.stubGlobal('document', { addEventListener: (_name, listener) => listener(event) });
  useShortcuts({ '[': action });
  effects[0]();
  expect([action.mock.calls.length, preventDefault.mock.calls.length]).toEqual([times, times]);
});

describe('a list that shows four rows', () => {
  const entries = Array.from({ length: 20 }, (_, i) => ({ name: `M${i}`, mapTo: '', class: 'Material' }));
  entries[0] = { name: 'M0', mapTo: 'wall', class: 'CustomMaterial', isStock: true };
  function list() {
    const listStatus = { ...signalsOf({ remaining: 5, isDone: false, thumbnails: new Map() }), resultFor() {} };
    const session = { ...signalsOf({ entries, name: 'M5' }), listStatus, choose: vi.fn() };
    const isOpen = signal(true);
    const tree = MaterialList({ session, isOpen });
    const { props } = elements(tree, 'div').find((one) => one.props.role === 'listbox');
    return { tree, props, outcome: () => [session.choose.mock.lastCall?.[0], isOpen.value] };
  }

  test.each([
    ['ArrowUp', 'M4', true],
    ['ArrowDown', 'M6', true],
    ['PageUp', 'M2', true],
    ['PageDown', 'M8', true],
    ['Home', 'M0', true],
    ['End', 'M19', true],
    ['Enter', 'M5', false],
    ['Escape', undefined, false],
  ])('goes from M5 by %s to %s, and stays open: %s', (key, name, staysOpen) => {
    const { props, outcome } = list();
    props.onKeyDown({ key, target: 'rows', preventDefault() {} });
    expect(outcome()).toEqual([name, staysOpen]);
  });

  test('takes a click on its second row', () => {
    const { props, outcome } = list();
    props.onClick({ target: { closest: () => ({ ariaPosInSet: '2' }) } });
    expect(outcome()).toEqual(['M1', false]);
  });

  test('says what each material is, and how many have been checked', () => {
    const { tree } = list();
    expect(elements(tree, 'small').slice(0, 2).map(textOf)).toEqual(['engine · custom · wall', 'not mapped']);
    expect(elements(tree, 'progress')[0].props).toMatchObject({ max: 20, value: 15 });
  });
});

test.each([
  [{ origin: 'declared' }, 'Set at a.cs:3'],
  [{ origin: 'assigned' }, 'Set later at a.cs:3'],
  [{ origin: 'inherited', from: 'P' }, 'Inherited from P at a.cs:3'],
  [{ origin: 'derived' }, 'Taken from the base texture at a.cs:3'],
])('the name of a field with %j says %j, and leads there', (origin, words) => {
  const report = { outcome: {}, fields: [{ name: 'mapTo', text: '', file: 'a.cs', line: 3, ...origin }] };
  const session = signalsOf({ report, overview: { images: [] }, drafts: new Map(), openLocation: null });
  const { props } = elements(Fields({ session }), 'button').find((one) => one.props.class === 'origin');
  props.onClick();
  expect([props.title, session.openLocation.value]).toEqual([`mapTo\n${words}`, { path: 'a.cs', line: 3 }]);
});

test.each([
  ['a.cs', ['b.cs:4', 'a.cs:1']],
  ['.', ['b.cs:4']],
  ['', ['b.cs:4']],
])('a problem in %j links to %j', (file, places) => {
  const diagnostic = { ...diagnose('error', 'r', 'm', file), notes: [{ file: 'b.cs', line: 4, message: 'n' }] };
  expect(elements(Problem({ diagnostic }), 'button').map(textOf)).toEqual(places);
});

describe('the code panes', () => {
  const listing = (path, text = '') => ({ path, text, saved: text });
  const place = { path: 'a.materials.json', line: 2, endLine: 2, label: 'A' };
  const report = {
    outcome: { name: 'A' },
    places: [place],
    scripts: [listing(place.path, 'one\ntwo')],
    shaders: [
      [{ path: 'made.hlsl', text: '// main()\n\nfloat4 main() {}' }],
      [listing('p.hlsl'), listing('v.hlsl'), listing('x.h')],
    ],
  };
  function editors(values = {}) {
    const session = {
      ...signalsOf({ report, openLocation: null, openFile: null, diagnostics: [], overview: null, ...values }),
      listStatus: signalsOf({ lintReport: { all: [] } }),
      edits: new Edits(),
    };
    return elements(CodePanes({ session }), 'editor').map(({ props }) => props);
  }
  beforeEach(() => {
    [view.pass.value, view.shaderFile.value] = [0, 0];
  });

  test('open at the declaration and at main, and only a file of the game can be edited', () => {
    expect(editors()).toMatchObject([
      { language: 'script', own: place, reveal: { line: 2 }, onEdit: expect.any(Function) },
      { language: 'shader', reveal: { line: 3 }, onEdit: undefined },
    ]);
  });

  test.each([
    [1, 1, 'v.hlsl'],
    [1, 3, 'p.hlsl'],
    [2, 0, 'made.hlsl'],
  ])('show for pass %i and file %i the shader %s', (pass, file, path) => {
    [view.pass.value, view.shaderFile.value] = [pass, file];
    expect(editors()[1].path).toBe(path);
  });

  test('mark a finding only in its own file, and while its line still reads the same', () => {
    const at = (file, line, excerpt) => ({ ...diagnose('error', 'r', `${file} ${line}`, file), line, excerpt });
    const diagnostics = [at(place.path, 1, 'two'), at(place.path, 2, 'two'), at('b.cs', 2, 'two')];
    expect(editors({ diagnostics })[0].diagnostics).toEqual([diagnostics[1]]);
  });

  test('show another file in the pane of the script, and a shader in its own', () => {
    const opening = (path) => editors({ openLocation: { path, line: 9 }, openFile: listing(path) });
    [view.pass.value, view.shaderFile.value] = [1, 2];
    expect(opening('b.cs')[0]).toMatchObject({ path: 'b.cs', reveal: { line: 9 }, own: undefined });
    expect(opening('x.h')).toMatchObject([{ path: place.path }, { path: 'x.h', reveal: { line: 9 } }]);
  });
});

test.each([
  ['blended', 'S·α + D'],
  ['alpha-test', 'discarded: alpha 4 is below alphaRef 50'],
  ['depth-test', 'hidden by the depth test'],
])('the readout of a pixel with the outcome %s ends in %j', (outcome, words) => {
  const step = { layer: 'card', outcome, source: [1, 2, 3, 4], destination: [5, 6, 7, 0], result: [8, 9, 10, 0] };
  const reading = { op: 'AddAlpha', x: 11, y: 12, parameters: { alphaRef: 50 }, history: { steps: [step] } };
  expect(textOf(Readout({ reading }))).toBe(
    `AddAlpha at 11, 12 Source (card) 1 2 3 α 4 Destination 5 6 7 Result 8 9 10 ${words}`,
  );
});
