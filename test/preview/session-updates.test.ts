// How the page takes in edits, saves and failures, with stand-ins for the browser and the workers.
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { diagnose } from '../../shadergen/source/diagnostic.ts';

const worker = vi.hoisted(() => ({}));
vi.mock('../../preview/page/common/workers.ts', () => ({ startWorker: () => worker }));
vi.stubGlobal('location', { hash: '', pathname: '/', search: '' });
vi.stubGlobal('history', { replaceState() {} });
vi.stubGlobal('addEventListener', () => {});
vi.stubGlobal('matchMedia', () => ({ matches: false }));
let events = {};
vi.stubGlobal(
  'EventSource',
  class {
    constructor() {
      events = this;
    }
  },
);
vi.useFakeTimers();
afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const view = await import('../../preview/page/game/view-state.ts');
const gallery = await import('../../preview/page/gallery/state.ts');
const { GameSession } = await import('../../preview/page/game/session.ts');
const { ListStatus } = await import('../../preview/page/game/list-status.ts');

const FILE = { path: 'a.cs', saved: 'saved', text: 'saved' };
const BUNDLE = { manifest: { materials: [{ passes: [] }], programs: {} } };
const OUTCOME = { name: 'A', file: 'a.cs', line: 7, reasons: ['Its shader has: second'] };
const reportWith = (more) => ({ outcome: OUTCOME, diagnostics: [], scripts: [FILE], bundle: BUNDLE, ...more });
const overviewWith = (more) => ({ materials: [{ name: 'A', mapTo: '' }], loadErrors: [], conflicts: [], ...more });
const found = (severity, message) => diagnose(severity, 'r', message, 'p.hlsl');
const settle = () => vi.runAllTimersAsync();

beforeEach(() => {
  Object.assign(worker, {
    start: async () => null,
    open: vi.fn(async () => overviewWith()),
    load: vi.fn(async () => ({ isLoaded: true, diagnostics: [] })),
    report: async () => reportWith(),
    listing: async (path) => (path === FILE.path ? { ...FILE, text: 'now' } : null),
    setField: async (_, material, field, value) => ({ ...FILE, text: `${material}.${field} = ${value}` }),
    check: async (names) => names.map(() => ({ status: 'ported', diagnostics: [] })),
    lint: async () => ({ all: [], byMaterial: new Map([['A', [found('warning', 'linted')]]]) }),
    setOwnTexture: async () => {},
  });
});

async function opened(isLive = false) {
  const session = new GameSession(isLive);
  await settle();
  return session;
}

async function updated(session) {
  session.edits.revert();
  await settle();
  return session;
}

describe('a material that is not ported', () => {
  test.each([
    [[found('error', 'first'), found('error', 'second')], { rule: 'r', message: 'second', file: 'p.hlsl' }],
    [[found('warning', 'second')], { rule: 'not-ported', message: OUTCOME.reasons[0], file: 'a.cs', line: 7 }],
  ])('is explained by the error that its reason names, or else by the reason (%#)', async (diagnostics, cause) => {
    worker.report = async () => reportWith({ bundle: null, diagnostics });
    expect((await opened()).blockers.value).toMatchObject([cause]);
    expect(worker.load).not.toHaveBeenCalled();
  });

  test('keeps its last report, with the script as it now is, when it is no longer made', async () => {
    worker.report = async () => reportWith({ diagnostics: [found('error', 'old')] });
    const session = await opened();
    worker.report = async () => null;
    expect((await updated(session)).report.value).toMatchObject({ diagnostics: [], scripts: [{ text: 'now' }] });
  });
});

test("what the renderer refuses is an error at the material's declaration, beside the linter's findings", async () => {
  worker.load = async () => ({
    isLoaded: false,
    diagnostics: [{ severity: 'warning', rule: 'r', message: 'refused' }],
  });
  const { picture, diagnostics } = await opened();
  expect([picture.value, diagnostics.value]).toMatchObject([
    null,
    [{ severity: 'error', message: 'refused', file: 'a.cs', line: 7, endLine: 7 }, { message: 'linted' }],
  ]);
});

test.each([
  ['other', true],
  ['broken-texture', false],
])('after a picture with %s, the next must have all its textures: %s', async (rule, needsAll) => {
  worker.load.mockResolvedValue({ isLoaded: true, diagnostics: [{ rule, message: 'm' }] });
  await updated(await opened());
  expect(worker.load.mock.calls.map(([, needs]) => needs)).toEqual([false, needsAll]);
});

test('without WebGPU there is a report, and nothing is drawn', async () => {
  worker.start = async () => 'none';
  const { report, noGpuReason } = await opened();
  expect([report.value.outcome.name, noGpuReason.value, worker.load.mock.calls]).toEqual(['A', 'none', []]);
});

test('a field shows its draft until the edit has come back, and a failure until the next change', async () => {
  const session = await opened();
  session.setField('glow', '1');
  expect([[...session.drafts.value], session.isBusy.value]).toEqual([[['glow', '1']], true]);
  await settle();
  expect([session.drafts.value.size, session.isBusy.value]).toEqual([0, false]);
  expect(session.edits.textOf(FILE)).toBe('A.glow = 1');

  worker.setField = () => Promise.reject(new Error('made by eval'));
  session.setField('glow', '0');
  await settle();
  expect([session.failure.value, session.drafts.value.size]).toEqual(['made by eval', 0]);
  expect((await updated(session)).failure.value).toBe('');
});

test('an edit that a save has set aside can be brought back, unless its file is gone', async () => {
  const session = await opened();
  worker.open.mockResolvedValueOnce(overviewWith({ conflicts: [{ path: 'a.cs', saved: 'other' }] }));
  session.edits.write(FILE, 'mine');
  await settle();
  expect(session.edits.textOf(FILE)).toBe('saved');
  await session.restore('a.cs');
  await settle();
  expect([session.edits.textOf(FILE), session.edits.setAside.value.size]).toEqual(['mine', 0]);
  await session.restore('b.cs');
  expect(session.failure.value).toBe('b.cs is no longer in the game.');
});

test('the game is read again at each connection and each save, and a lost server is shown', async () => {
  const session = await opened(true);
  const states = [];
  for (const event of ['onopen', 'onmessage', 'onerror', 'onopen']) {
    events[event]();
    await settle();
    states.push(`${session.link.value} ${worker.open.mock.lastCall[0].disk}`);
  }
  expect(states).toEqual(['live 1', 'live 2', 'lost 2', 'live 3']);
});

test('a place opens its file without checking the list again, and another variant does check it', async () => {
  const session = await opened();
  const restart = vi.spyOn(session.listStatus, 'restart');
  session.openLocation.value = { path: 'a.cs', line: 1 };
  await settle();
  expect([session.openFile.value.text, restart.mock.calls]).toEqual(['now', []]);
  view.variant.value = 'interior';
  await settle();
  expect(restart.mock.calls).toMatchObject([[{ variant: 'interior', names: ['A'] }]]);
});

test('the list drops the results of a round that was overtaken, and is done although the linter fails', async () => {
  const onError = vi.fn();
  const list = new ListStatus(onError);
  const { check } = worker;
  worker.check = async () => {
    worker.check = check;
    list.restart({ names: ['New'] });
    return [{ status: 'failed', diagnostics: [] }];
  };
  worker.lint = () => Promise.reject('crash');
  list.restart({ names: ['Old'] });
  await settle();
  expect([list.resultFor('Old'), list.resultFor('New').status]).toEqual([undefined, 'ported']);
  expect([list.isDone.value, onError.mock.calls]).toEqual([true, [['crash']]]);
});

test.each([
  ['mesh', view, () => view.chooseMesh('cube')],
  ['scene', gallery, () => gallery.chooseScene('glass')],
])('another %s is seen from its own camera', (_, state, choose) => {
  state.orbitState.value = [1, 0.5, 9];
  expect(state.currentOrbit()).toEqual({ yaw: 1, pitch: 0.5, distance: 9 });
  choose();
  expect(state.currentOrbit().distance).not.toBe(9);
});

test("the gallery takes a user's texture of up to 256 MiB, and counts each", async () => {
  const results = [];
  for (const size of [2 ** 28, 2 ** 28 + 1, 1]) {
    await gallery.loadTexture({ name: 'a.png', size, arrayBuffer: async () => new ArrayBuffer(1) });
    results.push(`${gallery.ownTexture.value.number} ${gallery.textureError.value}`);
  }
  expect(results).toEqual(['1 ', '1 a.png: it is larger than 256.0 MiB', '2 ']);
});
