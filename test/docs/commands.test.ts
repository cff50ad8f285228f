import { expect, test } from 'vitest';
import { GameFiles } from '../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../assets/files/memory-file-system.ts';
import { loadConfig } from '../../materials/config/config.ts';
import { docExamples, runShellExample } from '../support/doc-examples.ts';

const examples = ['docs/porting.md', 'docs/commands.md', 'docs/cache.md', 'samples/README.md'].flatMap((page) =>
  docExamples(page, 'sh'),
);

test.each(examples.map(({ title, code }) => [title, code]))('%s', async (_, code) => {
  for (const result of await runShellExample(code)) expect(result).toMatchObject({ code: 0, stderr: '' });
});

test('the config in docs/formats.md is sound', () => {
  const [{ code }] = docExamples('docs/formats.md', 'jsonc');
  const files = new MemoryFileSystem({ 'retorque.config.json': code, 'features/tint.hbs': '' });
  expect(loadConfig(new GameFiles(files))).toMatchObject({ config: { dialect: 'tgea1.8' }, diagnostics: [] });
});
