import { type Browser, chromium, type Page } from 'playwright-core';
import { findChromium } from '../../gfx/node/chromium.ts';

/** WebGPU and WebGL 2 on SwiftShader, so that every machine draws the same. */
const SOFTWARE_GPU_FLAGS = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-webgpu-adapter=swiftshader',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // A busy machine must not look like a hung GPU, nor one crash end all drawing.
  '--disable-gpu-watchdog',
  '--disable-gpu-process-crash-limit',
  '--disable-domain-blocking-for-3d-apis',
];

/** A headless browser, which the caller closes. Without one this throws, saying what to install. */
export function launchBrowser(): Promise<Browser> {
  const [executablePath] = findChromium();
  if (!executablePath) {
    throw new Error('this needs Chromium, Chrome or Edge (Debian: apt install chromium), or RETORQUE_CHROMIUM set');
  }
  // Playwright's handler would close the browser and let the process run on.
  return chromium.launch({ executablePath, args: SOFTWARE_GPU_FLAGS, handleSIGTERM: false });
}

/** An empty page that may use WebGPU, which `about:blank` may not. No request leaves the browser. */
export async function openBlankPage(browser: Browser): Promise<Page> {
  const page = await browser.newPage();
  const address = 'http://localhost/blank';
  await page.route(address, (route) => route.fulfill({ contentType: 'text/html', body: '<!doctype html>' }));
  await page.goto(address);
  return page;
}
