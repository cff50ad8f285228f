// Shows how the preview scales: `npx tsx test/bench/preview.ts [game...]`. A game is copied, never changed.
import { cpSync } from 'node:fs';
import { basename } from 'node:path';
import { generateTemplates } from '../../tools/generate-templates.ts';
import {
  colorAt,
  FLAT_GAME,
  goTo,
  openPage,
  PAINT_SCRIPT,
  plainPng,
  startPreview,
  tintShader,
} from '../preview/support.ts';
import { launchBrowser } from '../support/browser.ts';
import setUpFolders from '../support/run-folder.ts';
import { scratchFolder, writeTree } from '../support/scratch.ts';

const FRAMES = 120;
const SAVES = 5;
const { 'main.cs': _, ...PROBE_FILES } = FLAT_GAME;

/** Each save gives the material a red that the one before did not have. */
const SAVE_KINDS = {
  script: ['Paint', (red) => ({ 'data/materials.cs': PAINT_SCRIPT.replace('"red"', `"shade${red}"`) })],
  shader: ['Tint', (red) => ({ 'shaders/tintP.hlsl': tintShader(`float4(${red / 255}, TINT.gba)`) })],
  texture: ['Paint', (red) => ({ [`data/shade${SAVES * 40}.png`]: plainPng(red, 0, 0, 255) })],
} as const;

function generatedGame(count) {
  const files = { 'main.cs': '' };
  for (let i = 0; i < count; i++) {
    const script = `set${Math.floor(i / 10)}/materials.cs`;
    const extra = ['', 'pixelSpecular[0] = true;', 'translucent = true;', 'bumpTex[0] = "absent";'][i % 4];
    files[script] = `${files[script] ?? ''}new Material(M${i}) { baseTex[0] = "t${i}"; ${extra} };\n`;
    files[`set${Math.floor(i / 10)}/t${i}.png`] = plainPng(i % 256, (i * 7) % 256, (i * 29) % 256, 200);
  }
  return scratchFolder(files);
}

function copyOf(game) {
  const folder = scratchFolder();
  cpSync(game, folder, { recursive: true });
  return folder;
}

/** Milliseconds of the main thread's processor time for each frame, while the list is scrolled by three rows a frame. */
async function scrollCost(page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const spent = async () =>
    (await devtools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  const before = await spent();
  await page.getByRole('listbox', { name: 'Materials' }).evaluate(async (list, frames) => {
    for (let frame = 0; frame < frames; frame++) {
      list.scrollTop = (frame * 156) % (list.scrollHeight - list.clientHeight);
      await new Promise(requestAnimationFrame);
    }
  }, FRAMES);
  return (((await spent()) - before) * 1000) / FRAMES;
}

/** The median time from writing a file to its colour on the canvas, in milliseconds. */
async function saveLatency(page, folder, [material, filesFor]) {
  await goTo(page, `material=${material}`);
  const times: number[] = [];
  for (let save = 1; save <= SAVES; save++) {
    await page.locator('progress').waitFor({ state: 'detached', timeout: 0 });
    const start = performance.now();
    writeTree(folder, filesFor(save * 40));
    while ((await colorAt(page.locator('canvas')))[0] !== save * 40) await page.waitForTimeout(20);
    times.push(performance.now() - start);
  }
  return Math.round(times.sort((a, b) => a - b)[SAVES >> 1]!);
}

async function measure(browser, folder) {
  writeTree(folder, PROBE_FILES);
  for (let save = 1; save <= SAVES; save++)
    writeTree(folder, { [`data/shade${save * 40}.png`]: plainPng(save * 40, 0, 0, 255) });
  const server = await startPreview(folder);
  try {
    const { page } = await openPage(browser, server.url);
    const row = { 'scroll ms/frame': Number((await scrollCost(page)).toFixed(2)) };
    for (const [kind, save] of Object.entries(SAVE_KINDS))
      row[`${kind} save ms`] = await saveLatency(page, folder, save);
    await page.close();
    return row;
  } finally {
    await server.stop();
  }
}

generateTemplates();
const cleanUp = setUpFolders();
const browser = await launchBrowser();
try {
  const rows = {};
  for (const count of [150, 1500]) rows[`${count} materials`] = await measure(browser, generatedGame(count));
  const [few, many] = Object.values(rows);
  rows.ratio = Object.fromEntries(Object.keys(few).map((key) => [key, Number((many[key] / few[key]).toFixed(2))]));
  for (const game of process.argv.slice(2)) rows[basename(game)] = await measure(browser, copyOf(game));
  console.table(rows);
} finally {
  await browser.close();
  cleanUp();
}
