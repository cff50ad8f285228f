import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { loadGameFiles } from '../../materials/game/load-game.ts';
import { findGame } from '../../materials/node/find-game.ts';
import { planMaterial } from '../../materials/plan/plan-material.ts';
import { LiveGame } from '../../preview/server/live-game.ts';
import { ListWorker } from '../../preview/worker/list-worker.ts';
import { MaterialWorker } from '../../preview/worker/material-worker.ts';
import { scratchFolder } from '../support/scratch.ts';
import { FLAT_GAME, tintShader } from './support.ts';

vi.mock('../../materials/game/load-game.ts', { spy: true });
vi.mock('../../materials/plan/plan-material.ts', { spy: true });

const SCRIPT = 'new Material(Plain)\n{\n   baseTex[0] = "red";\n   alphaRef = $ref;\n};\n';
const GAME = {
  ...FLAT_GAME,
  'data/materials.cs': SCRIPT,
  'retorque.config.json': JSON.stringify({ variables: { $ref: '77' }, defines: { RED: '0.125', GREEN: '0.25' } }),
};
const SAVED = { disk: 0, edits: new Map() };
const edited = (path, text) => ({ disk: 0, edits: new Map([[path, { saved: GAME[path], text }]]) });

/** The loads, and the materials that were planned, since the last call. */
function work() {
  const loads = vi.mocked(loadGameFiles).mock.calls.length;
  const plans = vi.mocked(planMaterial).mock.calls.map(([{ name }]) => name);
  vi.clearAllMocks();
  return { loads, plans: plans.sort() };
}

let server: LiveGame;

/** How a worker fetches an image. */
class ServerRequest {
  status = 200;
  response;
  open(_, url) {
    this.response = server.read(url.split('?')[0]);
  }
  send() {}
}

beforeEach(async () => {
  const listener = { onChange() {}, onError: expect.unreachable };
  server = await LiveGame.open(findGame(scratchFolder(GAME)), { defines: { GREEN: '0.375' } }, listener);
  vi.stubGlobal('fetch', async (path) => new Response(String(server.read(path))));
  vi.stubGlobal('XMLHttpRequest', ServerRequest);
});
afterEach(async () => {
  vi.unstubAllGlobals();
  await server.close();
});

/** What the page asks after each change. */
async function show(worker, revision, name) {
  await worker.open(revision);
  const report = await worker.report(name, '');
  const [wgsl, glsl] = await Promise.all(['wgsl', 'glsl'].map((target) => worker.translate(name, '', 0, target)));
  return { report, wgsl: wgsl.files[0].contents, glsl: glsl.files.map(({ name }) => name) };
}

const alphaRefOf = ({ fields }) => fields.find(({ name }) => name === 'alphaRef').text;

it('loads the game once and plans the chosen material once for an edited field', async () => {
  const worker = new MaterialWorker();
  await show(worker, SAVED, 'Plain');
  work();

  const { path, text } = await worker.setField(SAVED, 'Plain', 'alphaRef', '9');
  // Writing the edit makes the page update a second time.
  await show(worker, edited(path, text), 'Plain');
  const { report } = await show(worker, edited(path, text), 'Plain');
  expect(alphaRefOf(report)).toBe('9');
  expect(work()).toEqual({ loads: 1, plans: ['Plain'] });
});

it('plans again for an edited shader, without loading the game', async () => {
  const worker = new MaterialWorker();
  expect((await show(worker, SAVED, 'Tint')).wgsl).not.toContain('0.625');
  work();

  const { wgsl, glsl } = await show(worker, edited('shaders/tintP.hlsl', tintShader('0.625')), 'Tint');
  expect(wgsl).toContain('0.625');
  expect(glsl).toEqual(['TintShader.vert', 'TintShader.frag']);
  expect(work()).toEqual({ loads: 0, plans: ['Tint'] });
});

it("shares one load among the list's badges, its thumbnails and the linter", async () => {
  const worker = new ListWorker();
  await worker.open(SAVED);
  await worker.check(['Plain'], '');
  work();

  await worker.open(edited('data/materials.cs', SCRIPT.replace('alphaRef', 'alphaRf')));
  for (const name of ['Plain', 'Tint']) {
    await worker.thumbnail(name, '', undefined);
    expect(await worker.check([name], '')).toMatchObject([{ status: 'ported' }]);
  }
  expect(work()).toEqual({ loads: 1, plans: ['Plain', 'Tint'] });

  const { byMaterial } = await worker.lint();
  expect(byMaterial.get('Plain')).toContainEqual(
    expect.objectContaining({ message: expect.stringMatching(/alphaRf/) }),
  );
  // The linter makes its own plans, for every variant.
  expect(work()).toEqual({ loads: 0, plans: ['Plain', 'Tint'] });
});

it("gives a worker the command's options, laid over the config", async () => {
  const worker = new MaterialWorker();
  expect(alphaRefOf((await show(worker, SAVED, 'Plain')).report)).toBe('77');
  const { wgsl } = await show(worker, edited('shaders/tintP.hlsl', tintShader('float4(RED, GREEN, 0, 1)')), 'Tint');
  expect(wgsl).toMatch(/0\.125f?, 0\.375/);
});
