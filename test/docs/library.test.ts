import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { bundleLibrary } from '../../tools/bundle.ts';
import { builtPackage } from '../support/built-package.ts';
import { docExamples, runModuleExample } from '../support/doc-examples.ts';

test.each(docExamples('docs/library.md', 'js').map((example) => [example.title, example]))('%s', async (_, example) => {
  expect(await runModuleExample(example.code)).toBe(example.prints);
});

test('the entry points export what the page lists, and nothing else', async () => {
  const code = "for (const name of ['retorque', 'retorque/node']) console.log(...Object.keys(await import(name)));";
  const exported = (await runModuleExample(code)).trim().split(/\s+/);
  const listed = readFileSync('docs/library.md', 'utf8').matchAll(/^\| `retorque[/\w]*` +\| `(?:new )?(\w+)/gm);
  expect(exported.sort()).toEqual([...listed].map((match) => match[1]).sort());
});

test('`retorque` bundles for a browser', async () => {
  const stdin = { contents: "export * from 'retorque';", resolveDir: await builtPackage(bundleLibrary) };
  const { outputFiles } = await build({ stdin, bundle: true, platform: 'browser', format: 'esm', write: false });
  expect(outputFiles[0].text).toMatch(/export \{[^}]*\btranslate\b/);
});
