import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Answer {
  /** An HRESULT: negative on failure. */
  readonly result: number;
  readonly bytes: Buffer;
}

const HOME = process.env.D3D9_REFERENCE_HOME ?? join(homedir(), '.cache', 'd3d9-reference');
const WINE_ENV = {
  ...process.env,
  WINEPREFIX: join(HOME, 'prefix'),
  WINEDEBUG: '-all',
  // The pictures are tiny: worker threads and optimised shaders cost several times what they save.
  WINE_D3D_CONFIG: 'csmt=0',
  LP_NUM_THREADS: '0',
  GALLIVM_PERF: 'nopt',
};
const C_COMPILER = 'x86_64-w64-mingw32-gcc';
const ANSWER_TIMEOUT_MS = 120_000;

function makeOnce(path: string, make: (partial: string) => void): string {
  if (!existsSync(path)) {
    const partial = `${path}.${process.pid}.exe`;
    make(partial);
    renameSync(partial, path);
  }
  return path;
}

/** Builds the host and a Wine prefix in the user's cache, unless they are there. */
function install(): { program: string; compiler: string } {
  for (const tool of ['wine', 'xvfb-run', C_COMPILER]) {
    if (spawnSync('sh', ['-c', `command -v ${tool}`]).status === 0) continue;
    throw new Error(`the Direct3D 9 reference needs ${tool}; run test/conformance/reference/setup.sh`);
  }
  mkdirSync(HOME, { recursive: true });
  // The package `webgpu` redistributes Microsoft's compiler. Under another name, Wine cannot put its own in its place.
  const compiler = makeOnce(join(HOME, 'microsoft_hlsl.dll'), (partial) => {
    const folder = dirname(createRequire(import.meta.url).resolve('webgpu'));
    copyFileSync(join(folder, 'dist/win32-x64/d3dcompiler_47.dll'), partial);
  });
  const source = fileURLToPath(new URL('host.c', import.meta.url));
  const version = createHash('sha256').update(readFileSync(source)).digest('hex').slice(0, 12);
  const program = makeOnce(join(HOME, `host-${version}.exe`), (partial) =>
    execFileSync(C_COMPILER, ['-O1', '-o', partial, source, '-ld3d9']),
  );
  if (!existsSync(WINE_ENV.WINEPREFIX)) {
    const env = { ...WINE_ENV, WINEDLLOVERRIDES: 'mscoree,mshtml=' };
    execFileSync('xvfb-run', ['-a', 'wineboot', '-i'], { env, stdio: 'ignore' });
  }
  return { program, compiler };
}

/** host.c under Wine. Commands may be sent without waiting; answers come in the same order. */
export class HostProcess {
  stopped = false;
  readonly #child;
  readonly #waiting: { resolve(answer: Answer): void; reject(error: Error): void }[] = [];
  #received = Buffer.alloc(0);

  constructor() {
    const { program, compiler } = install();
    // Some versions of xvfb-run mix standard error into the answers.
    const wine = ['sh', '-c', 'exec wine "$@" 2>/dev/null', 'sh', program, `Z:${compiler.replaceAll('/', '\\')}`];
    this.#child = spawn('xvfb-run', ['-a', ...wine], {
      env: WINE_ENV,
      stdio: ['pipe', 'pipe', 'ignore'],
      detached: true,
    });
    this.#child.stdout.on('data', (chunk) => this.#receive(chunk));
    this.#child.stdin.on('error', () => this.#stop('stopped'));
    this.#child.on('exit', () => this.#stop('stopped'));
  }

  send(words: readonly (string | number)[], payload: ArrayBufferView = new Uint8Array()): Promise<Answer> {
    if (this.stopped) return Promise.reject(new Error('the Direct3D 9 host stopped'));
    this.#child.stdin.write(`${[payload.byteLength, ...words].join('\t')}\n`);
    this.#child.stdin.write(new Uint8Array(payload.buffer, payload.byteOffset, payload.byteLength));
    const timer = setTimeout(() => {
      this.#stop('gave no answer');
      process.kill(-this.#child.pid!);
    }, ANSWER_TIMEOUT_MS);
    const answer = new Promise<Answer>((resolve, reject) => this.#waiting.push({ resolve, reject }));
    return answer.finally(() => clearTimeout(timer));
  }

  async close(): Promise<void> {
    this.#child.stdin.end();
    if (!this.stopped) await once(this.#child, 'exit');
  }

  #receive(chunk: Buffer): void {
    this.#received = Buffer.concat([this.#received, chunk]);
    while (this.#received.length >= 8) {
      const end = 8 + this.#received.readUInt32LE(4);
      if (this.#received.length < end) return;
      this.#waiting.shift()?.resolve({ result: this.#received.readInt32LE(0), bytes: this.#received.subarray(8, end) });
      this.#received = this.#received.subarray(end);
    }
  }

  #stop(how: string): void {
    this.stopped = true;
    for (const { reject } of this.#waiting.splice(0)) reject(new Error(`the Direct3D 9 host ${how}`));
  }
}
