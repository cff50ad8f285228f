// Installs the package as a user would, outside the checkout, and tries it: `npm run check-package`. It needs the registry.

import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { PROJECT_ROOT } from '../../tools/bundle.ts';
import { npm, pack } from './npm.ts';

const CONSUMER = `import { type Diagnostic, translate } from 'retorque';
import { Gfx } from 'retorque/gfx';
import { portToFolder } from 'retorque/node';

export const diagnostics: readonly Diagnostic[] = (await translate({ pixel: '' })).diagnostics;
export const misses: number = (await portToFolder('game', 'out')).cache.misses;
export const open = (device: GPUDevice): Gfx => new Gfx(device);
// @ts-expect-error: the types must not have decayed to \`any\`
await translate({ targets: ['no such target'] });
`;

const scratch = mkdtempSync(join(tmpdir(), 'retorque package '));
// Each installation has its own cache, or only the first would ever load the compiler.
const envIn = (folder) => ({ ...process.env, RETORQUE_CACHE_DIR: join(folder, 'cache') });
const { version } = JSON.parse(readFileSync(join(PROJECT_ROOT, 'package.json'), 'utf8'));
let passed = 0;

async function check(name, work) {
  await work();
  passed++;
  console.log(`ok  ${name}`);
}

function install(name, ...args) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  npm(folder, 'install', ...args);
  cpSync(join(folder, 'node_modules/retorque/samples/tidepool'), join(folder, 'game'), { recursive: true });
  return folder;
}

function reportSize(name, folder) {
  const modules = join(folder, 'node_modules');
  const sizes = readdirSync(modules, { recursive: true }).map((path) => lstatSync(join(modules, path)));
  const bytes = sizes.reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);
  console.log(`    ${name}: ${(bytes / 1e6).toFixed(0)} MB in node_modules`);
}

const cli = (folder) => join(folder, 'node_modules/retorque/dist/cli.js');
const retorque = (cwd, ...args) =>
  spawnSync(process.execPath, [cli(cwd), ...args], { cwd, env: envIn(cwd), encoding: 'utf8' });

function succeeds(cwd, ...args) {
  const { status, stdout, stderr } = retorque(cwd, ...args);
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

async function checkPreview(cwd) {
  const server = spawn(process.execPath, [cli(cwd), 'preview', 'game', '--port', '0', '--no-open'], {
    cwd,
    env: envIn(cwd),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(server, 'close');
  try {
    let url: string | undefined;
    for await (const line of createInterface({ input: server.stdout })) {
      url = /http:\S+/.exec(line)?.[0];
      if (url) break;
    }
    const page = await (await fetch(url)).text();
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], url));
    assert.ok(script.ok);
    assert.match(script.headers.get('content-type'), /javascript/);
  } finally {
    server.kill();
    await closed;
  }
}

async function checkCommands(name, folder) {
  await check(`${name}: the command is on npm's path`, () =>
    assert.equal(npm(folder, 'exec', '--no', '--', 'retorque', '--version').trim(), version),
  );
  await check(`${name}: port`, () => {
    const { cache } = JSON.parse(succeeds(folder, 'port', 'game', '-o', 'out', '--format', 'json'));
    assert.ok(cache.misses > 0, 'nothing was compiled');
    assert.ok(JSON.parse(readFileSync(join(folder, 'out/port.json'), 'utf8')).materials.length > 0);
  });
  await check(`${name}: lint`, () => assert.match(succeeds(folder, 'lint', 'game'), /blend-op-sub/));
  await check(`${name}: preview`, () => checkPreview(folder));
}

function checkRender(folder) {
  succeeds(folder, 'render', 'game', '--material', 'Fern', '-o', 'fern.png');
  assert.equal(readFileSync(join(folder, 'fern.png'), 'latin1').slice(1, 4), 'PNG');
}

try {
  const tarball = pack(scratch);

  const packed = install('packed', '--engine-strict', tarball);
  reportSize('packed', packed);
  await checkCommands('packed', packed);
  await check('packed: render', () => checkRender(packed));
  await check('packed: publint and the licence', async () => {
    const pkgDir = join(packed, 'node_modules/retorque');
    const { messages, pkg } = await publint({ pkgDir, pack: false, level: 'warning' });
    assert.deepEqual(
      messages.map((message) => formatMessage(message, pkg)),
      [],
    );
    assert.ok(existsSync(join(pkgDir, 'LICENSE')));
  });
  await check('packed: retorque and retorque/gfx bundle for a browser', async () => {
    const stdin = { contents: "export * from 'retorque'; export * from 'retorque/gfx';", resolveDir: packed };
    const { warnings } = await build({ stdin, bundle: true, platform: 'browser', format: 'esm', write: false });
    assert.deepEqual(warnings, []);
  });
  await check('packed: the types serve a strict project', () => {
    writeFileSync(join(packed, 'consumer.ts'), CONSUMER);
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023', 'consumer.ts'];
    execFileSync(process.execPath, [join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc'), ...flags], {
      cwd: packed,
      stdio: 'inherit',
    });
  });

  const lean = install('without optional packages', '--engine-strict', '--omit=optional', tarball);
  reportSize('lean', lean);
  await checkCommands('lean', lean);
  await check('lean: render says what to install', () => {
    const { status, stderr } = retorque(lean, 'render', 'game', '--all', '-o', 'all.png');
    assert.equal(status, 2);
    assert.match(stderr, /npm install.*webgpu/);
  });

  // This installs the last commit, not the work tree.
  const cloned = install('from git', `git+${pathToFileURL(PROJECT_ROOT).href}`);
  await checkCommands('git', cloned);
  await check('git: render', () => checkRender(cloned));
  console.log(`${passed} passed, 0 failed`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
