import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { runCli } from '../support/cli.ts';
import { readTree, scratchFolder, writeTree } from '../support/scratch.ts';
import {
  colorAt,
  expectColor,
  expectText,
  FLAT_GAME,
  goTo,
  openPage,
  PAINT_SCRIPT,
  PATIENCE,
  type Preview,
  plainPng,
  settled,
  startPreview,
  tintShader,
} from './support.ts';

const RED = [200, 0, 0];
const GREEN = [0, 200, 0];
const TINT = [51, 102, 204];
const TAG = '<script>alert(1)</script><img src=x onerror=alert(2)>';
const GAME = {
  ...FLAT_GAME,
  'data/odd.cs': `// ${TAG}\nnew Material("${TAG}") { baseTex[0] = "green"; emissive[0] = true; bumpTex[0] = "${TAG}"; };
new Material(__proto__) { baseTex[0] = "half"; emisive[0] = true; };`,
};

let browser: Browser;
let server: Preview;
let folder: string;
let page: Page;
let complaints: string[];
let canvas: Locator;
const pane = (name) => page.getByRole('region', { name, exact: true });
const field = (name) => page.getByLabel(name, { exact: true });
const alert = () => page.locator('.blockers');
const clipboard = async () => (await page.evaluate(() => navigator.clipboard.readText())).replaceAll('\r\n', '\n');
const save = (files) => writeTree(folder, files);

beforeAll(async () => {
  folder = scratchFolder(GAME);
  [browser, server] = await Promise.all([launchBrowser(), startPreview(folder)]);
  ({ page, complaints } = await openPage(browser, server.url));
  canvas = page.locator('canvas');
});
beforeEach(async () => {
  save(GAME);
  if (await page.getByRole('button', { name: 'Revert' }).isVisible())
    await page.getByRole('button', { name: 'Revert' }).click();
  for (const [name, color] of Object.entries({ Tint: TINT, Paint: RED })) {
    await goTo(page, `material=${name}&background=black`);
    await expectColor(canvas, color);
  }
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(async () => {
  await browser?.close();
  await server?.stop();
});

describe('looking at a game', () => {
  it('lists the materials with thumbnails, and with badges from the port and the linter', async () => {
    const row = (name) => page.getByRole('option').filter({ has: page.getByText(name, { exact: true }) });
    await row('Paint').locator('img').waitFor();
    await row(TAG)
      .getByRole('img', { name: /\d error/ })
      .waitFor();
    await row('__proto__')
      .getByRole('img', { name: /\d (warning|error)/ })
      .waitFor();
    await field('Faults only').check();
    await expect.poll(() => row('Paint').count(), PATIENCE).toBe(0);
    await row('__proto__').click();
    await expectText(pane('Script').locator('.line-message'), /emisive/);
  });

  it('is steered by the keyboard, and holds the view in the URL', async () => {
    await canvas.focus();
    for (const key of ['2', 'ArrowLeft', '/', 'g', 'l', 'ArrowDown']) await page.keyboard.press(key);
    await expectText(page.locator('.picture-panel h2'), /^Glass$/);
    await expect.poll(() => page.url(), PATIENCE).toMatch(/material=Glass.*search=gl.*mesh=cube&orbit=0\.7/);

    const again = await openPage(browser, server.url, new URL(page.url()).hash.slice(1), {
      viewport: { width: 420, height: 800 },
    });
    await expectColor(again.page.locator('canvas'), [80, 40, 0]);
    expect(await again.page.getByLabel('Cube', { exact: true }).isChecked()).toBe(true);
    expect(await again.page.locator('main').evaluate((main) => main.scrollWidth)).toBe(420);
    expect(again.complaints).toEqual([]);
    await again.page.close();
  });

  it('lights and fogs the material as the controls say', async () => {
    await field('emissive[0]').uncheck();
    await goTo(page, 'material=Paint&tab=scene&sun=0');
    await page.getByRole('slider', { name: 'Ambient' }).fill('0.5');
    await expectColor(canvas, [100, 0, 0]);
    await goTo(page, 'material=Paint&fog=true&fogStart=0&fogDepth=0.5&fogColor=0000ff');
    await expectColor(canvas, [0, 0, 255]);
  });

  it('runs the clock, and stops it where the slider is put', async () => {
    save({ 'shaders/tintP.hlsl': `uniform float accumTime;\n${tintShader('float4(frac(accumTime), 0, 1, 1)')}` });
    await goTo(page, 'material=Tint');
    await page.getByRole('slider', { name: 'Time' }).fill('2.4');
    await expectColor(canvas, [102, 0, 255]);
    await page.getByRole('button', { name: 'Play' }).click();
    await expect.poll(async () => (await colorAt(canvas))[0], PATIENCE).toBeGreaterThan(130);
  });

  it('shows the very code that port writes, and the state of each pass', async () => {
    const output = scratchFolder();
    await runCli(['port', folder, '-o', output, '--target', 'wgsl,glsl']);
    const written = readTree(output);
    for (const [target, name] of Object.entries({ wgsl: 'TintShader.wgsl', glsl: 'TintShader.frag' })) {
      await goTo(page, `material=Tint&target=${target}`);
      await expectText(pane('Ported').locator('.file-name'), name);
      await pane('Ported').getByRole('button', { name: /^Cop/ }).click();
      await expect.poll(clipboard, PATIENCE).toBe(String(written[`${target}/${name}`]));
    }
    await goTo(page, 'material=Glass&tab=passes');
    await expectText(
      page.locator('.pass'),
      /Blendsrc-alpha, one-minus-src-alpha.*\$diffuseMaps0data\/half\.png.*\$modelview/,
    );
  });

  it('keeps a name like a script tag as text', async () => {
    await goTo(page, `material=${encodeURIComponent(TAG)}&tab=problems`);
    await expectColor(canvas, GREEN);
    expect(await page.locator('.picture-panel h2').textContent()).toBe(TAG);
    await expectText(page.locator('.problem'), '<img src=x');
    await expectText(pane('Script').locator('.cm-content'), `// ${TAG}`);
    expect(await page.locator('body script, img[src=x]').count()).toBe(0);
  });
});

describe('editing in the page', () => {
  it('shows a changed field, copies it as TorqueScript, and leaves the game alone', async () => {
    const before = readTree(folder);
    await goTo(page, 'material=Glass&background=black');
    await expectColor(canvas, [80, 40, 0]);
    await field('Slide alphaRef').fill('103');
    await expectColor(canvas, [0, 0, 0]);
    await field('alphaRef').fill('101');
    await field('translucentBlendOp').selectOption('Add');
    await expectColor(canvas, [200, 100, 0]);
    await settled(page);
    await page.getByRole('button', { name: 'Copy script' }).click();
    const edited = PAINT_SCRIPT.split('\n\n')[1].replace('};', '   alphaRef = 101;\n   translucentBlendOp = Add;\n};');
    await expect.poll(clipboard, PATIENCE).toBe(edited);
    expect(readTree(folder)).toEqual(before);
  });

  it('shows a typed script, and holds the picture while it is broken', async () => {
    const editor = pane('Script').getByRole('textbox');
    await editor.fill(PAINT_SCRIPT.replace('"red"', '"green"'));
    await expectColor(canvas, GREEN);
    await editor.fill(PAINT_SCRIPT.replace('"red";', '"red" "oops";'));
    await expectText(alert(), /last good picture.*data\/materials\.cs:3/);
    await expectColor(canvas, GREEN);
    await editor.fill(PAINT_SCRIPT.replace('Paint', 'Renamed'));
    await expectText(page.locator('.picture-panel h2'), 'Renamed');
    await expectColor(canvas, RED);
  });

  it('sets an edit aside when its file is saved, and can bring it back', async () => {
    await field('baseTex[0]').fill('green');
    await page.keyboard.press('Enter');
    await expectColor(canvas, GREEN);
    save({ 'data/materials.cs': PAINT_SCRIPT.replace('"red"', '"half"') });
    await expectColor(canvas, [200, 100, 0]);
    await page.getByRole('button', { name: 'Use mine' }).click();
    await expectColor(canvas, GREEN);
  });
});

describe('saving on disk', () => {
  it('shows a script, keeps the last good picture while it is broken, and recovers', async () => {
    save({ 'data/materials.cs': PAINT_SCRIPT.replace('"red"', '"green"') });
    await expectColor(canvas, GREEN);
    save({ 'data/materials.cs': PAINT_SCRIPT.replace('(Paint)', '(Paint') });
    await expectText(alert(), /last good picture.*data\/materials\.cs:\d/);
    await pane('Script').locator('.line-message.error').waitFor();
    await canvas.press('ArrowLeft');
    await expectColor(canvas, GREEN);
    save({ 'data/materials.cs': PAINT_SCRIPT });
    await expectColor(canvas, RED);
    await alert().waitFor({ state: 'detached' });
  });

  it('shows a shader and its include, and a compile error at its line', async () => {
    await goTo(page, 'material=Tint');
    save({ 'shaders/tint.inc': '#define TINT float4(1, 0.6, 0, 1)\n' });
    await expectColor(canvas, [255, 153, 0]);
    save({ 'shaders/tintP.hlsl': tintShader('nonsense') });
    await expectText(alert(), /last good picture.*nonsense.*shaders\/tintP\.hlsl:4/);
    await expectText(pane('HLSL').locator('.cm-line:has(+ .line-message.error)'), 'return nonsense;');
    await expectColor(canvas, [255, 153, 0]);
    save({ 'shaders/tintP.hlsl': tintShader('TINT.bgra') });
    await expectColor(canvas, [0, 153, 255]);
  });

  it('shows a texture, and keeps the last good picture while it is half written', async () => {
    save({ 'data/red.png': plainPng(10, 20, 250, 255) });
    await expectColor(canvas, [10, 20, 250]);
    save({ 'data/red.png': plainPng(0, 0, 0, 255).slice(0, 40) });
    await expectText(alert(), /last good picture.*red\.png/);
    await expectColor(canvas, [10, 20, 250]);
  });

  it('finds a new script of an unusual name, and reports a broken config', async () => {
    save({ 'main.cs': `${GAME['main.cs']} exec("./late.txt");`, 'late.txt': 'Paint.baseTex[0] = "data/green";' });
    await expectColor(canvas, GREEN);
    save({ 'retorque.config.json': '{ "dialect": ' });
    await expectText(alert(), /retorque\.config\.json:1/);
    save({ 'retorque.config.json': '{}' });
    await alert().waitFor({ state: 'detached' });
  });
});
