import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { installToday } from '../released/installation.ts';
import { docExamples } from '../support/doc-examples.ts';
import { writeTree } from '../support/scratch.ts';

/** For the examples that go on from an earlier one. Their own declarations hide these. */
const EARLIER = `import type * as runtime from 'retorque/gfx';
declare global {
  const Gfx: typeof runtime.Gfx, StateBlock: typeof runtime.StateBlock;
  type RenderDelegate = runtime.RenderDelegate;
  const device: GPUDevice, texture: runtime.TextureHandle, requestAnotherDevice: () => Promise<GPUDevice>;
  const port: Awaited<ReturnType<runtime.Gfx['loadPort']>>, mesh: ReturnType<typeof port.mesh>;
}`;

test('every example in the manual passes strict TypeScript', async () => {
  const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((page) =>
    page.endsWith('.md'),
  );
  const examples = pages.flatMap((page) =>
    ['js', 'ts'].flatMap((language) =>
      readFileSync(page, 'utf8').includes(`\`\`\`${language}\n`) ? docExamples(page, language) : [],
    ),
  );
  expect(examples.length).toBeGreaterThanOrEqual(8);
  const files = Object.fromEntries(examples.map(({ title, code }) => [`${title.replace(/\W+/g, '-')}.ts`, code]));
  const installation = await installToday();
  writeTree(installation.project, { ...files, 'earlier.ts': EARLIER });
  expect(installation.compile('earlier.ts', ...Object.keys(files))).toBe('');
});
