import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdtempSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { bundleCli, PROJECT_ROOT } from '../../tools/bundle.ts';

interface CliOptions {
  cwd?: string;
  env?: Record<string, string | undefined>;
  /** Flags for Node itself, such as a cap on memory. */
  nodeArgs?: string[];
}

let built: Promise<string> | undefined;

async function buildOnce(): Promise<string> {
  const installed = join(process.env.RETORQUE_TEST_BUILD!, 'package');
  if (!existsSync(installed)) {
    const staging = mkdtempSync(`${installed}-`);
    await bundleCli(join(staging, 'dist'));
    copyFileSync(join(PROJECT_ROOT, 'package.json'), join(staging, 'package.json'));
    symlinkSync(join(PROJECT_ROOT, 'samples'), join(staging, 'samples'), 'junction');
    try {
      renameSync(staging, installed);
    } catch (error) {
      // Another test file was quicker.
      if (!existsSync(installed)) throw error;
    }
  }
  return join(installed, 'dist/cli.js');
}

/** The path of the bundled command, built on first use in a test run. */
export function builtCli(): Promise<string> {
  built ??= buildOnce();
  return built;
}

/** Starts the command and leaves it running, as for `--watch` or `preview`. */
export async function startCli(args: string[], options: CliOptions = {}): Promise<ChildProcessWithoutNullStreams> {
  const env = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...options.env };
  const child = spawn(process.execPath, [...(options.nodeArgs ?? []), await builtCli(), ...args], {
    cwd: options.cwd,
    env,
  });
  child.stdout.setEncoding('utf8');
  child.stderr.setEncoding('utf8');
  return child;
}

/** Runs the command to its end. `json` is its output under `--format json`. */
export async function runCli(args: string[], options: CliOptions = {}) {
  const child = await startCli(args, options);
  let stdout = '';
  let stderr = '';
  child.stdout.on('data', (text) => {
    stdout += text;
  });
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  const [code] = await once(child, 'close');
  const printsJson = args.join(' ').includes('--format json');
  return { code: code as number | null, stdout, stderr, json: printsJson ? JSON.parse(stdout) : undefined };
}
