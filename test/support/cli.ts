import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { bundleCli } from '../../tools/bundle.ts';
import { builtPackage } from './built-package.ts';

interface CliOptions {
  cwd?: string;
  env?: Record<string, string | undefined>;
  /** Flags for Node itself, such as a cap on memory. */
  nodeArgs?: string[];
  killAfterMs?: number;
}

/** The path of the bundled command. */
export async function builtCli(): Promise<string> {
  return join(await builtPackage(bundleCli), 'dist/cli.js');
}

/** Starts the command and leaves it running, as for `--watch` or `preview`. */
export async function startCli(args: string[], options: CliOptions = {}): Promise<ChildProcessWithoutNullStreams> {
  const env = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...options.env };
  const child = spawn(process.execPath, [...(options.nodeArgs ?? []), await builtCli(), ...args], {
    cwd: options.cwd,
    env,
    timeout: options.killAfterMs,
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
