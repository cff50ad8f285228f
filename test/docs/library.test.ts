import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { bundleLibrary } from '../../tools/bundle.ts';
import { launchBrowser } from '../support/browser.ts';
import { builtPackage } from '../support/built-package.ts';
import { docExamples, runModuleExample } from '../support/doc-examples.ts';
import { readTree, scratchFolder } from '../support/scratch.ts';

test.each(docExamples('docs/library.md', 'js').map((example) => [example.title, example]))('%s', async (_, example) => {
  expect(await runModuleExample(example.code)).toBe(example.prints);
});

test('the entry points export what the page lists, and nothing else', async () => {
  const code = "for (const name of ['retorque', 'retorque/node']) console.log(...Object.keys(await import(name)));";
  const exported = (await runModuleExample(code)).trim().split(/\s+/);
  const listed = readFileSync('docs/library.md', 'utf8').matchAll(/^\| `retorque[/\w]*` +\| `(?:new )?(\w+)/gm);
  expect(exported.sort()).toEqual([...listed].map((match) => match[1]).sort());
});

test('a plain esbuild bundle of `retorque` writes WGSL and SPIR-V in a browser', async () => {
  const contents = `import { translate } from 'retorque';
    globalThis.translated = translate({ pixel: 'float4 main() : COLOR { return 1; }', targets: ['wgsl', 'spirv'] })
      .then(({ outputs }) => [outputs.wgsl[0].contents, new Uint32Array(outputs.spirv[0].contents.slice().buffer)[0]]);`;
  const stdin = { contents, resolveDir: await builtPackage(bundleLibrary) };
  const outdir = scratchFolder({ 'index.html': '<script type="module" src="stdin.js"></script>' });
  await build({ stdin, bundle: true, splitting: true, format: 'esm', outdir });
  const site = readTree(outdir);
  // Other bundlers fail on a `new URL` of a file that is not there.
  expect(Object.keys(site).filter((path) => /new URL\([^)]*wasm/.test(String(site[path])))).toEqual([]);

  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.route('**', (route) => route.fulfill({ path: join(outdir, new URL(route.request().url()).pathname) }));
    await page.goto('http://localhost/index.html');
    const SPIRV_MAGIC = 0x07230203;
    expect(await page.evaluate('translated')).toEqual([expect.stringContaining('@fragment'), SPIRV_MAGIC]);
  } finally {
    await browser.close();
  }
});
