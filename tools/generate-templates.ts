import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import Handlebars from 'handlebars';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const EXTENSION = '.hbs';

/** Each has a folder `templates/`. Shader text is never escaped as HTML; pages always are. */
const OWNERS = [
  { folder: 'shadergen/features', noEscape: true },
  { folder: 'materials/port/report', noEscape: false },
];

function precompiledModule(templates: string, noEscape: boolean): string {
  const entries = readdirSync(templates, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(EXTENSION))
    .map((path) => path.replaceAll('\\', '/'))
    .sort()
    .map((path) => {
      const text = readFileSync(join(templates, path), 'utf8').replaceAll('\r\n', '\n');
      const code = Handlebars.precompile(text, { noEscape, knownHelpersOnly: true });
      return `${JSON.stringify(path.slice(0, -EXTENSION.length))}: ${code},`;
    });
  return [
    '// @ts-nocheck',
    '// Made from templates/ by `npm run generate`.',
    'export const PRECOMPILED: Record<string, object> = {',
    ...entries,
    '};\n',
  ].join('\n');
}

/** Precompiles the built-in templates, so that running them needs only Handlebars' runtime. */
export function generateTemplates(): void {
  for (const { folder, noEscape } of OWNERS) {
    const module = precompiledModule(join(ROOT, folder, 'templates'), noEscape);
    const output = join(ROOT, folder, 'templates.generated.ts');
    if (existsSync(output) && readFileSync(output, 'utf8') === module) continue;
    // Tests may be reading the old file.
    const draft = `${output}.${process.pid}`;
    writeFileSync(draft, module);
    renameSync(draft, output);
  }
}

/** For Vitest's `globalSetup`. */
export const setup = generateTemplates;

if (resolve(process.argv[1] ?? '') === fileURLToPath(import.meta.url)) generateTemplates();
