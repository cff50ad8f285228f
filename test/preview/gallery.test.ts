import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import {
  colorAt,
  expectColor,
  expectText,
  goTo,
  openPage,
  PATIENCE,
  type Preview,
  plainPng,
  settled,
  startPreview,
} from './support.ts';

const SOURCE = [200, 100, 40];
const ALPHA = 102;
const BEHIND = [32, 96, 160];
const BACKGROUND = 'background=2060a0';

const lerp = (s, d, a) => s * a + d * (1 - a);
/** As the engine's manual and its code have them. */
const FORMULAS = {
  Add: (s, d) => s + d,
  AddAlpha: (s, d, a) => s * a + d,
  Mul: (s, d) => (s * d) / 255,
  LerpAlpha: lerp,
  Sub: lerp,
  None: (s) => s,
};
const blended = (op, alpha = ALPHA / 255, behind = BEHIND, source = SOURCE) =>
  source.map((value, i) => Math.min(255, FORMULAS[op](value, behind[i], alpha)));

let browser: Browser;
let server: Preview;
let page: Page;
let complaints: string[];
const tile = (op) => page.locator(`canvas[aria-label="${op}"]`);
const chooseFile = (name, bytes) =>
  page.getByLabel('Your own texture').setInputFiles({ name, mimeType: 'image/png', buffer: Buffer.from(bytes) });

beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), startPreview()]);
  ({ page, complaints } = await openPage(browser, server.url));
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(async () => {
  await browser?.close();
  await server?.stop();
});

describe("the gallery's own scenes", () => {
  it('has a card that runs from clear to solid', async () => {
    await goTo(page, BACKGROUND);
    await expectColor(tile('LerpAlpha'), BEHIND, -0.4, 0.2);
    await expectColor(tile('LerpAlpha'), [255, 255, 255], 0.4, 0.2);
  });

  it('fades the reflection of a cube map with alpha', async () => {
    await goTo(page, 'scene=cubemap&background=black&alphaTest=false');
    // Unblended and where alpha is 0, only the base texture's own colour is left.
    const base = [16, 36, 56];
    await expectColor(tile('None'), base, 0, 0.35);
    expect((await colorAt(tile('None'), 0, -0.3))[2]).toBeGreaterThan(base[2] + 60);
  });
});

describe('the gallery with a texture of the user', () => {
  beforeAll(async () => {
    const drop = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], 'mine.png'));
        return transfer;
      },
      [...plainPng(...SOURCE, ALPHA)],
    );
    await page.dispatchEvent('main', 'drop', { dataTransfer: drop });
    await page.getByText('mine.png').waitFor();
  });

  it.each(Object.keys(FORMULAS))('blends %s by its formula', async (op) => {
    await goTo(page, BACKGROUND);
    await expectColor(tile(op), blended(op));
  });

  it('discards under every op once alphaRef passes the alpha, unless the test is off', async () => {
    await goTo(page, BACKGROUND);
    await page.getByLabel('alphaRef').fill(String(ALPHA + 1));
    for (const op of Object.keys(FORMULAS)) await expectColor(tile(op), BEHIND);
    await page.getByLabel('alphaRef').fill(String(ALPHA - 1));
    await expectColor(tile('None'), SOURCE);
    await page.getByLabel('alphaRef').fill('255');
    await expectColor(tile('None'), BEHIND);
    await page.getByLabel('alphaTest').uncheck();
    await expectColor(tile('None'), SOURCE);
    await expect.poll(() => page.url(), PATIENCE).toMatch(/alphaTest=false&alphaRef=255/);
  });

  it('scales alpha by the opacity', async () => {
    await goTo(page, BACKGROUND);
    await page.getByLabel('Opacity').fill('0.5');
    for (const op of ['LerpAlpha', 'Add']) await expectColor(tile(op), blended(op, ALPHA / 255 / 2));
  });

  it('tells the source, the destination and the result of a pixel, by pointer or by keys', async () => {
    await goTo(page, BACKGROUND);
    const readout = page.getByRole('region', { name: 'Pixel' });
    await tile('Add').hover();
    await expectText(readout.locator('code'), `200 100 40 α 102\n32 96 160\n${blended('Add').join(' ')}`);
    await tile('None').focus();
    await expectText(readout, /^None.*Result200 100 40/);
    for (let i = 0; i < 25; i++) await page.keyboard.press('ArrowLeft');
    await expectText(readout, 'Background32 96 160');
  });

  it('loses the far pane behind the near one only with translucentZWrite', async () => {
    await goTo(page, `scene=glass&${BACKGROUND}`);
    const once = blended('LerpAlpha');
    const verdicts = page.locator('.readout li > :last-child');
    await expectColor(tile('LerpAlpha'), blended('LerpAlpha', ALPHA / 255, once));
    await tile('LerpAlpha').hover();
    await expectText(verdicts, 'S·α + D·(1 − α)\nS·α + D·(1 − α)');
    await page.getByLabel('translucentZWrite').press('Space');
    await expectColor(tile('LerpAlpha'), once);
    await expectText(verdicts, 'S·α + D·(1 − α)\nhidden by the depth test');
  });

  it('copies an op as TorqueScript', async () => {
    await goTo(page, 'alphaRef=20');
    await page
      .locator('figure', { has: tile('Mul') })
      .getByRole('button')
      .click();
    const copied = () => page.evaluate(() => navigator.clipboard.readText());
    await expect.poll(copied, PATIENCE).toMatch(/^new Material\(.*"mine".*translucentBlendOp = Mul;.*alphaRef = 20;/s);
  });

  it('refuses a file that is no image, and keeps the texture it had', async () => {
    await goTo(page, BACKGROUND);
    await chooseFile('notes.png', 'not an image at all');
    await expectText(page.getByRole('alert'), /notes\.png: the file is not a PNG/);
    await page.getByLabel('alphaRef').fill('2');
    await settled(page);
    await expectColor(tile('None'), SOURCE);
  });
});
