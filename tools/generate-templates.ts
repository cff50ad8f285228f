import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import Handlebars from 'handlebars';

const FOLDER = fileURLToPath(new URL('../shadergen/features/', import.meta.url));
const EXTENSION = '.hbs';

/** Precompiles the built-in feature templates, so that generating a shader needs only Handlebars' runtime. */
export function generateTemplates(): void {
  const entries = readdirSync(join(FOLDER, 'templates'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(EXTENSION))
    .map((path) => path.replaceAll('\\', '/'))
    .sort()
    .map((path) => {
      const text = readFileSync(join(FOLDER, 'templates', path), 'utf8').replaceAll('\r\n', '\n');
      const code = Handlebars.precompile(text, { noEscape: true, knownHelpersOnly: true });
      return `${JSON.stringify(path.slice(0, -EXTENSION.length))}: ${code},`;
    });
  const module = [
    '// @ts-nocheck',
    '// Made from templates/ by `npm run generate`.',
    'export const PRECOMPILED: Record<string, object> = {',
    ...entries,
    '};\n',
  ].join('\n');

  const output = join(FOLDER, 'templates.generated.ts');
  if (existsSync(output) && readFileSync(output, 'utf8') === module) return;
  // Tests may be reading the old file.
  const draft = `${output}.${process.pid}`;
  writeFileSync(draft, module);
  renameSync(draft, output);
}

/** For Vitest's `globalSetup`. */
export const setup = generateTemplates;

if (resolve(process.argv[1] ?? '') === fileURLToPath(import.meta.url)) generateTemplates();
