import { join, resolve } from 'node:path';
import { build, transformSync } from 'esbuild';
import { decode } from 'fast-png';
import { expect, it, onTestFinished } from 'vitest';
import { StateBlock } from '../../gfx/index.ts';
import { launchBrowser } from '../support/browser.ts';
import { runCli } from '../support/cli.ts';
import { docExamples } from '../support/doc-examples.ts';
import { scratchFolder } from '../support/scratch.ts';
import { customMaterial, expectNear, loadTestPort } from './support.ts';

const PAGE = docExamples('docs/runtime.md', 'js')[0].code;
const DELEGATE = transformSync(docExamples('docs/runtime.md', 'ts')[0].code, { loader: 'ts' }).code;
const HTML =
  '<!doctype html><canvas width="200" height="150"></canvas><script type="module" src="js/main.js"></script>';

it('the page in the manual draws the sample game in Chromium', async () => {
  const site = scratchFolder({ 'index.html': HTML, 'main.js': PAGE });
  expect((await runCli(['port', 'samples/tidepool', '-o', join(site, 'ported')])).code).toBe(0);
  const alias = { 'retorque/gfx': resolve('gfx/index.ts') };
  await build({
    entryPoints: [join(site, 'main.js')],
    outdir: join(site, 'js'),
    bundle: true,
    splitting: true,
    format: 'esm',
    alias,
  });

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => ['warning', 'error'].includes(message.type()) && complaints.push(message.text()));
  await page.route('**', (route) =>
    route.fulfill({ path: join(site, decodeURIComponent(new URL(route.request().url()).pathname)) }),
  );
  await page.goto('http://localhost/index.html');

  /** The canvas, just after the example's own callback has drawn it. */
  const picture = async () => {
    const url = await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => done(document.querySelector('canvas').toDataURL()))),
    );
    const { data, channels } = decode(Buffer.from(url.split(',')[1], 'base64'));
    const at = (x, y) => [...data.subarray((y * 200 + x) * channels).slice(0, 3)];
    const row = (y, from, to) => Array.from({ length: to - from }, (_, i) => String(at(from + i, y)));
    return { sky: at(3, 3), sphere: row(65, 85, 115), ground: row(125, 20, 180) };
  };
  await expect.poll(async () => complaints[0] ?? (await picture()).sky, { timeout: 120_000 }).toEqual([51, 102, 153]);
  const first = await picture();
  expect(new Set(first.ground).size).toBeGreaterThan(40);
  expect(first.sphere).not.toContain(String(first.sky));
  // The water runs and the cobbles lie still.
  await expect.poll(async () => (await picture()).sphere, { timeout: 60_000 }).not.toEqual(first.sphere);
  expect((await picture()).ground).toEqual(first.ground);
  expect(complaints).toEqual([]);
});

it('the delegate in the manual draws', async () => {
  const files = customMaterial('Sky', { uniforms: 'sampler2D diffuseMap;', color: 'tex2D(diffuseMap, uv.xy)' });
  const { gfx, port, mesh, draw } = await loadTestPort(files);
  const texture = gfx.createTexture({ width: 1, height: 1, data: new Uint8Array([10, 20, 30, 255]) });
  const example = new Function(
    'StateBlock',
    'port',
    'mesh',
    'texture',
    `return (async () => { ${DELEGATE} return sky; })()`,
  );
  expectNear(await draw({ delegates: [await example(StateBlock, port, mesh, texture)] }), [10, 20, 30, 255], 0);
});
