import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { findChromium } from '../../gfx/node/chromium.ts';
import { launchBrowser } from '../support/browser.ts';
import { runCli } from '../support/cli.ts';
import { readTree, scratchFolder } from '../support/scratch.ts';
import { expectColor, expectText, FLAT_GAME, goTo, hostFolder, openPage, PATIENCE } from './support.ts';

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function exported(game, ...args) {
  const site = scratchFolder();
  const { code, stderr } = await runCli(['preview', game, '--export', site, ...args]);
  expect([code, stderr]).toEqual([0, '']);
  return site;
}

async function visit(site, fragment, look, using = browser) {
  const host = await hostFolder(site);
  try {
    const { page, complaints } = await openPage(using, host.url, fragment);
    await look(page);
    await page.close();
    return complaints;
  } finally {
    host.stop();
  }
}

describe('an exported site', () => {
  it('draws, edits and shows the gallery under a sub-path, with the game gone', async () => {
    const game = scratchFolder(FLAT_GAME);
    const site = await exported(game);
    rmSync(game, { recursive: true });
    const complaints = await visit(site, 'material=Tint', async (page) => {
      await expectColor(page.locator('canvas'), [51, 102, 204]);
      await goTo(page, 'material=Glass&background=black');
      await page.getByLabel('translucent', { exact: true }).uncheck();
      await expectColor(page.locator('canvas'), [200, 100, 0]);
      await page.locator('progress').waitFor({ state: 'detached' });
      await goTo(page, 'page=gallery');
      await expectColor(page.locator('canvas[aria-label=None]'), [255, 255, 255], 0.3, 0.2);
    });
    expect(complaints).toEqual([]);
  });

  it("uses the config's own blend ops and features", async () => {
    const config = {
      blendOps: { Sub: { color: { operation: 'reverse-subtract', srcFactor: 'one', dstFactor: 'one' } } },
      features: { swap: { template: 'swap.hbs' } },
    };
    const site = await exported(
      scratchFolder({
        ...FLAT_GAME,
        'retorque.config.json': JSON.stringify(config),
        'swap.hbs': '{{#if pixel}}\ncolor = color.bgra;\n{{/if}}\n',
        'data/more.cs': 'new Material(Ink : Glass) { translucentBlendOp = Sub; swap[0] = true; };',
      }),
    );
    const look = (page) => expectColor(page.locator('canvas'), [255, 155, 55]);
    expect(await visit(site, 'material=Ink&background=white', look)).toEqual([]);
  });

  it('holds only what the materials need, and the same bytes each time', async () => {
    const files = {
      ...FLAT_GAME,
      'main.cs': 'exec("./prefs.cs"); exec("./names.cs"); exec("./data/materials.cs");',
      'prefs.cs': '$adminPassword = "swordfish";',
      'names.cs': '$paint = "red";',
      'data/materials.cs': 'new Material(Paint) { baseTex[0] = $paint; };',
      'notes.txt': 'private notes',
    };
    const site = readTree(await exported(join(scratchFolder(prefixed('a/game', files)), 'a/game')));
    expect(Object.keys(site).filter((path) => path.startsWith('art/'))).toEqual(['art/data/red.png']);
    expect(String(site['game.json'])).toContain('$paint = ');
    expect(String(site['game.json'])).not.toMatch(/swordfish|private notes/);
    const other = readTree(await exported(join(scratchFolder(prefixed('game', files)), 'game')));
    expect(Object.keys(site).filter((path) => !site[path].equals(other[path]))).toEqual([]);
  });

  it('overwrites nothing that it did not write', async () => {
    for (const files of [{ 'index.html': 'mine' }, { 'port.json': '{}' }]) {
      const folder = scratchFolder(files);
      expect((await runCli(['preview', '--export', folder])).code).toBe(2);
      const left = Object.entries(readTree(folder)).map(([path, bytes]) => [path, String(bytes)]);
      expect(left).toEqual(Object.entries(files));
    }
  });

  it('draws from a pack when the shaders are gone', async () => {
    const game = scratchFolder(FLAT_GAME);
    const pack = join(scratchFolder(), 'game.csf');
    expect((await runCli(['cache', 'pack', game, '-o', pack])).code).toBe(0);
    rmSync(join(game, 'shaders'), { recursive: true });
    const site = await exported(game, '--force-load-csf', pack);
    expect(await visit(site, 'material=Tint', (page) => expectColor(page.locator('canvas'), [51, 102, 204]))).toEqual(
      [],
    );
  });

  it('says how to get WebGPU when there is none, and still shows code and diagnostics', async () => {
    const site = await exported(
      scratchFolder({ ...FLAT_GAME, 'data/more.cs': 'new Material(Lost) { baseTex[0] = "absent"; };' }),
    );
    const blind = await chromium.launch({
      executablePath: findChromium()[0],
      args: ['--disable-gpu', '--disable-software-rasterizer'],
    });
    const look = async (page) => {
      await expectText(page.getByRole('region', { name: 'No WebGPU' }), /Pictures need WebGPU.*Chrome or Edge/);
      await expectText(page.getByRole('region', { name: 'Ported' }), '@fragment');
      await goTo(page, 'material=Lost');
      await expectText(page.locator('.line-message.error'), /"data\/absent" does not exist/);
      await goTo(page, 'page=gallery');
      await expectText(page.locator('main'), /Pictures need WebGPU.*AddAlphaS·α \+ D/);
    };
    try {
      const complaints = await visit(site, 'material=Tint', look, blind);
      expect(complaints.filter((text) => !/No available adapters|WebGPU/.test(text))).toEqual([]);
    } finally {
      await blind.close();
    }
  });

  it('keeps few rows in the page for 1,500 materials, and reaches the last by key', async () => {
    const script = Array.from(
      { length: 1500 },
      (_, i) => `new Material(M${i}) { mapTo = "m${i}"; baseTex[0] = "red"; };\n`,
    );
    const site = await exported(
      scratchFolder({ 'materials.cs': script.join(''), 'red.png': FLAT_GAME['data/red.png'] }),
    );
    const complaints = await visit(site, '', async (page) => {
      const list = page.getByRole('listbox', { name: 'Materials' });
      await list.press('End');
      await expectText(list.getByRole('option', { selected: true }), 'M1499');
      expect(await list.getByRole('option').count()).toBeLessThan(30);
      await page.getByLabel('Search the materials').fill('m149');
      await expect.poll(() => list.getByRole('option').count(), PATIENCE).toBe(11);
    });
    expect(complaints).toEqual([]);
  });
});

function prefixed(folder, files) {
  return Object.fromEntries(Object.entries(files).map(([path, contents]) => [`${folder}/${path}`, contents]));
}
