import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { encode } from 'fast-png';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { startCli } from '../support/cli.ts';
import { shaderData, VERTEX_SHADER } from '../support/small-game.ts';

/** Software rasterisers are slow, and nothing here measures time. */
export const PATIENCE = { timeout: 90_000, interval: 100 };

export function plainPng(...rgba: number[]): Uint8Array {
  return encode({ width: 4, height: 4, data: Uint8Array.from({ length: 64 }, (_, i) => rgba[i % 4]!) });
}

export const PAINT_SCRIPT = `new Material(Paint)
{
   baseTex[0] = "red";
   emissive[0] = true;
};

new Material(Glass)
{
   baseTex[0] = "half";
   emissive[0] = true;
   translucent = true;
};
`;

export const tintShader = (expression: string) =>
  `#include "tint.inc"\nfloat4 main() : COLOR\n{\n   return ${expression};\n}\n`;

/** Every material shows one flat colour. */
export const FLAT_GAME = {
  'main.cs': 'exec("./data/materials.cs");',
  'data/materials.cs': PAINT_SCRIPT,
  'data/custom.cs': `${shaderData('TintShader', 'shaders/tintP.hlsl')}new CustomMaterial(Tint) { shader = TintShader; };\n`,
  'data/red.png': plainPng(200, 0, 0, 255),
  'data/green.png': plainPng(0, 200, 0, 255),
  'data/half.png': plainPng(200, 100, 0, 102),
  'shaders/common.h': '#define TILING 1.0\n',
  'shaders/plainV.hlsl': VERTEX_SHADER,
  'shaders/tintP.hlsl': tintShader('TINT'),
  'shaders/tint.inc': '#define TINT float4(0.2, 0.4, 0.8, 1)\n',
};

/** Starts the command on a free port. `stop` gives its exit code. */
export async function startPreview(...args: string[]) {
  const child = await startCli(['preview', ...args, '--port', '0', '--no-open']);
  const closed = once(child, 'close');
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const found = /http:\S+\//.exec(text);
      if (found) resolve(found[0]);
    });
    child.stderr.on('data', (text) => {
      output += text;
    });
    closed.then(() => reject(new Error(`the preview stopped: ${output}`)));
  });
  const stop = async () => {
    child.kill();
    return (await closed)[0];
  };
  return { url, stop };
}

export type Preview = Awaited<ReturnType<typeof startPreview>>;

/** A plain static host, with the folder under a sub-path. */
export async function hostFolder(folder: string) {
  const prefix = '/some/where/';
  const types = {
    '.html': 'text/html',
    '.js': 'text/javascript',
    '.css': 'text/css',
    '.wasm': 'application/wasm',
    '.svg': 'image/svg+xml',
  };
  const server = createServer(async ({ url }, response) => {
    const path = url!.startsWith(prefix) ? url!.slice(prefix.length) || 'index.html' : 'absent';
    const bytes = await readFile(join(folder, path)).catch(() => undefined);
    response
      .writeHead(bytes ? 200 : 404, { 'content-type': types[extname(path)] ?? 'application/octet-stream' })
      .end(bytes);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`, stop: () => server.close() };
}

/** `complaints` gathers errors and warnings of the console, dialogs, and requests that are no plain reads of the site. */
export async function openPage(browser: Browser, site: string, fragment = '', options: BrowserContextOptions = {}) {
  const page = await browser.newPage({
    viewport: { width: 1100, height: 700 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  page.setDefaultTimeout(PATIENCE.timeout);
  const complaints: string[] = [];
  page.on('console', (message) => {
    if (message.type() === 'error' || message.type() === 'warning') complaints.push(message.text());
  });
  page.on('pageerror', (error) => complaints.push(String(error)));
  page.on('dialog', (dialog) => {
    complaints.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  page.on('request', (request) => {
    const isOwn = request.url().startsWith(site) || /^(?:blob|data):/.test(request.url());
    if (!isOwn || request.method() !== 'GET') complaints.push(`${request.method()} ${request.url()}`);
  });
  await page.goto(`${site}#${fragment}`);
  await settled(page);
  return { page, complaints };
}

export async function settled(page: Page): Promise<void> {
  await page.waitForSelector('[aria-busy=false]');
}

/** Changes the view as pasting a link does. */
export async function goTo(page: Page, fragment: string): Promise<void> {
  await page.evaluate(
    (hash) =>
      new Promise((changed) => {
        addEventListener('hashchange', changed, { once: true });
        // A name that the page does not know makes sure that the address changes.
        location.hash = `${hash}&visit=${performance.now()}`;
      }),
    fragment,
  );
  await settled(page);
}

/** The colour on a canvas. `x` and `y` are from its centre, in units of its height. */
export function colorAt(canvas: Locator, x = 0, y = 0): Promise<number[]> {
  return canvas.evaluate(
    (source: HTMLCanvasElement, [right, down]) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
      const [left, top] = [source.width / 2 + right * source.height, source.height * (0.5 + down)];
      context.drawImage(source, -Math.floor(left), -Math.floor(top));
      return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    },
    [x, y],
  );
}

/** Waits until the canvas has this colour, give or take the rounding of 8 bits. */
export async function expectColor(canvas: Locator, color: number[], x = 0, y = 0): Promise<void> {
  const rounded = async () =>
    (await colorAt(canvas, x, y)).map((value, i) => (Math.abs(value - color[i]!) <= 1.5 ? color[i] : value));
  await expect.poll(rounded, PATIENCE).toEqual(color);
}

export async function expectText(locator: Locator, text: string | RegExp): Promise<void> {
  await expect.poll(async () => (await locator.allTextContents()).join('\n'), PATIENCE).toMatch(text);
}
