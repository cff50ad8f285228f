import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { bundleLibrary, PROJECT_ROOT } from '../../tools/bundle.ts';
import { builtPackage } from './built-package.ts';
import { runCli } from './cli.ts';
import { scratchFolder } from './scratch.ts';

export interface DocExample {
  /** The heading above it and its line, as a name for a test. */
  title: string;
  code: string;
  /** The `text` block that comes next, if one does: what the example prints. */
  prints: string | undefined;
}

/** The code blocks of one language in a page, by its path from the project's root. Throws if there are none. */
export function docExamples(page: string, language: string): DocExample[] {
  const text = readFileSync(join(PROJECT_ROOT, page), 'utf8');
  const blocks = [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)];
  const examples = blocks.flatMap((block, i) => {
    if (block[1] !== language) return [];
    const above = text.slice(0, block.index).split('\n');
    const heading = above.findLast((line) => line.startsWith('#'))?.replace(/^#+ /, '');
    const next = blocks[i + 1];
    return {
      title: `${heading} (${page}:${above.length})`,
      code: block[2]!,
      prints: next?.[1] === 'text' ? next[2] : undefined,
    };
  });
  if (examples.length === 0) throw new Error(`${page} has no ${language} example`);
  return examples;
}

/** A new folder to run examples in, with a copy of `samples/`. */
export function exampleFolder(): string {
  const folder = scratchFolder();
  cpSync(join(PROJECT_ROOT, 'samples'), join(folder, 'samples'), { recursive: true });
  return folder;
}

/** Runs JavaScript that imports the built `retorque`, and gives what it printed. Rejects if it fails. */
export async function runModuleExample(code: string, cwd = exampleFolder()): Promise<string> {
  // Inside the package, its own name resolves through its `exports`.
  const file = join(mkdtempSync(join(await builtPackage(bundleLibrary), 'example-')), 'example.js');
  writeFileSync(file, code);
  const env = { ...process.env, FORCE_COLOR: undefined };
  return (await promisify(execFile)(process.execPath, [file], { cwd, env })).stdout;
}

/** Runs each line of a shell example, all `retorque` commands without quoting, and gives the results. */
export async function runShellExample(code: string, cwd = exampleFolder()) {
  const results = [];
  for (const line of code.trim().split('\n')) {
    const [program, ...args] = line.replace(/^npx |\s+#.*/g, '').split(/\s+/);
    if (program !== 'retorque') throw new Error(`not a retorque command: ${line}`);
    results.push(await runCli(args, { cwd }));
  }
  return results;
}
