// The page's session and view, with stand-ins for the browser and the workers.
import { EditorState } from '@codemirror/state';
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { annotate, annotations } from '../../preview/page/code/annotations.ts';
import { inDevicePixels } from '../../preview/page/common/canvas.ts';
import { numberKeys } from '../../preview/page/common/shortcuts.ts';
import { diagnose } from '../../shadergen/source/diagnostic.ts';

const worker = vi.hoisted(() => ({}));
vi.mock('../../preview/page/common/workers.ts', () => ({ startWorker: () => worker }));
vi.stubGlobal('location', { hash: '', pathname: '/', search: '' });
vi.stubGlobal('history', { replaceState() {} });
vi.stubGlobal('addEventListener', () => {});
vi.stubGlobal('matchMedia', () => ({ matches: false }));
vi.useFakeTimers();
afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const view = await import('../../preview/page/game/view-state.ts');
const { GameSession } = await import('../../preview/page/game/session.ts');
const { ListStatus } = await import('../../preview/page/game/list-status.ts');

const fault = (message, file = 'a.cs') => diagnose('error', 'script-syntax', message, file);
const entry = (name, mapTo = '') => ({ name, mapTo, file: `${name.toLowerCase()}.cs` });
let game = {};

beforeEach(() => {
  game = { materials: [entry('A', 'wall'), entry('B', 'Wall'), entry('C', 'a')], loadErrors: [], conflicts: [] };
  Object.assign(worker, {
    start: async () => null,
    open: async () => game,
    load: async () => ({ isLoaded: true, diagnostics: [] }),
    report: async (name) => {
      if (!game.materials.some((one) => one.name === name)) return null;
      const passes = [{ animation: name === 'B' ? { flags: 1 } : null }];
      const constants = name === 'C' ? [{ name: 'clock', engine: 'accumTime' }] : [{ name: 'timed', engine: 'eyePos' }];
      const manifest = { materials: [{ passes }], programs: { p: { reflection: { constants } } } };
      return { outcome: { name }, diagnostics: [], scripts: [], bundle: { manifest } };
    },
    check: async (names) => names.slice(0, 2).map((name) => ({ status: name, diagnostics: [fault('port')] })),
    lint: async () => ({ all: [], byMaterial: new Map([['A', [fault('lint')]]]) }),
    thumbnail: vi.fn(async () => ({ key: 'key', picture: new Blob() })),
  });
});

describe('a session', () => {
  async function opened(name) {
    view.material.value = name;
    const session = new GameSession(false);
    await vi.runAllTimersAsync();
    return session;
  }

  async function change(session, changes) {
    game = { ...game, ...changes };
    session.edits.revert();
    await vi.runAllTimersAsync();
  }

  const namesOf = ({ entries }) => entries.value.map(({ name }) => name).join('');

  test.each([
    ['', 'A', false],
    ['a', 'A', false],
    ['WALL', 'B', true],
    ['C', 'C', true],
  ])('shows for %j the material %s, which moves: %s', async (wanted, material, isAnimated) => {
    const { picture, isBusy } = await opened(wanted);
    expect([picture.value, isBusy.value]).toMatchObject([{ material, isAnimated }, false]);
  });

  test('says that a material is not there', async () => {
    const { picture, blockers } = await opened('D');
    expect([picture.value, blockers.value]).toMatchObject([null, [{ rule: 'no-material' }]]);
  });

  test('keeps in its place only the row of a script that is broken', async () => {
    const session = await opened('C');
    await change(session, { materials: [entry('C')], loadErrors: [fault('new', 'b.cs')] });
    expect(namesOf(session)).toContain('B');
    expect(namesOf(session)).not.toContain('A');
  });

  test('holds its picture for a new syntax error, but not for one that the game had', async () => {
    game.loadErrors = [fault('old')];
    const session = await opened('A');
    const before = session.picture.value;
    await change(session, { loadErrors: [fault('old'), fault('new')] });
    expect(session.picture.value).toBe(before);
    expect(session.blockers.value).toMatchObject([{ message: 'new' }]);
    await change(session, { loadErrors: [fault('old')] });
    expect(session.blockers.value).toEqual([]);
  });

  test.each([
    ['a renamed material', ['A', 'D', 'C'], 'D'],
    ['no other in place of a removed one', ['A', 'C'], 'B'],
  ])('follows %s', async (_, names, chosen) => {
    const session = await opened('B');
    await change(session, { materials: names.map((name) => entry(name)) });
    expect(session.name.value).toBe(chosen);
  });

  test('starts another material at its first pass and shader', async () => {
    const session = await opened('A');
    [view.pass.value, view.shaderFile.value] = [1, 1];
    session.choose('B');
    expect([view.pass.value, view.shaderFile.value, session.name.value]).toEqual([0, 0, 'B']);
  });
});

test('the list gives each material its own result, and asks for a thumbnail once in each round', async () => {
  const list = new ListStatus(expect.unreachable);
  const job = { variant: 'v', names: ['A', 'B', 'C', 'D', 'E'] };
  list.setInView(['B']);
  for (const round of [job, { ...job }]) {
    list.restart(round);
    expect([list.isDone.value, list.remaining.value]).toEqual([false, 5]);
    await vi.runAllTimersAsync();
  }
  expect(job.names.map((name) => list.resultFor(name).status)).toEqual(job.names);
  expect(['A', 'B'].map((name) => list.resultFor(name).diagnostics.length)).toEqual([2, 1]);
  expect([list.isDone.value, list.remaining.value, [...list.thumbnails.value.keys()]]).toEqual([true, 0, ['B']]);
  expect(worker.thumbnail.mock.calls.map((args) => args.join())).toEqual(['B,v,', 'B,v,key']);
});

test('the sun and the fog are where the controls put them', () => {
  const settings = { sunAzimuth: 30, sunElevation: 60, sunColor: 'ff3300', sunStrength: 2, fogStart: 3, fogDepth: 4 };
  for (const [name, value] of Object.entries({ ...settings, hasFog: true })) view[name].value = value;
  const { lights, fog } = view.showSettings();
  const near = (numbers) => numbers.map((value) => expect.closeTo(value));
  const direction = near([-1 / 4, Math.sqrt(3) / 4, -Math.sqrt(3) / 2]);
  expect([lights, fog]).toMatchObject([[{ color: near([2, 0.4, 0]), direction }], { start: 3, end: 7 }]);
});

test.each([
  [1.5, 100, 150],
  [3, 100, 200],
  [2, 3000, 4096],
])('at a pixel ratio of %d, a canvas %i wide has %i pixels', (ratio, width, pixels) => {
  vi.stubGlobal('devicePixelRatio', ratio);
  expect(inDevicePixels({ width, height: width / 2 })).toEqual({ width: pixels, height: pixels / 2 });
});

test('the key 1 makes the first choice', () => {
  expect(numberKeys(['a', 'b'], (choice) => choice)[1]()).toBe('a');
});

test('the editor marks the lines of a material, and a fault up to the end of its line', () => {
  const diagnostics = [{ ...fault('m'), line: 2, column: 2, endLine: 9, endColumn: 2 }];
  const effects = annotate.of({ diagnostics, own: { line: 2, endLine: 3 } });
  const { state } = EditorState.create({ doc: 'abc\ndef\nghi\njkl', extensions: annotations }).update({ effects });
  const marks = [];
  state
    .field(annotations)
    .between(0, 15, (from, to, { spec }) => void marks.push(`${from}-${to} ${spec.class ?? 'text'}`));
  expect(marks.sort()).toEqual(['4-4 own-line', '5-7 squiggle error', '7-7 text', '8-8 own-line']);
});
