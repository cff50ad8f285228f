// Uses an installed retorque on the Node that runs this file, which main.ts bundles for it. The working folder holds
// the package and `files/`, with the games. What passed is written to `passed.json`, and the output stays in `files/`.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, copyFileSync, cpSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { listTree, writeTree } from '../support/scratch.ts';
import { pixelShader } from '../support/small-game.ts';
import { FAULTY_GAME } from './games.ts';

const PATIENCE_MS = 180_000;
const CLI = resolve('node_modules/retorque/dist/cli.js');
const passed = [];

function start(args, cwd, nodeArgs = []) {
  return spawn(process.execPath, [...nodeArgs, CLI, ...args], {
    cwd,
    env: { ...process.env, RETORQUE_CACHE_DIR: resolve('cache') },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: PATIENCE_MS,
  });
}

async function expectExit(expected, args, cwd = 'files') {
  const child = start(args, cwd);
  const [stdout, stderr, [code]] = await Promise.all([
    child.stdout.toArray(),
    child.stderr.toArray(),
    once(child, 'close'),
  ]);
  const output = Buffer.concat([...stdout, ...stderr]).toString();
  assert.equal(code, expected, output);
  return output;
}

async function until(condition) {
  for (const deadline = Date.now() + PATIENCE_MS; !condition(); await sleep(20)) {
    assert.ok(Date.now() < deadline, `never true: ${condition}`);
  }
}

async function withPreview(args, cwd, nodeArgs, use) {
  const server = start(['preview', '.', '--port', '0', ...args], cwd, nodeArgs);
  const [closed, errors] = [once(server, 'close'), server.stderr.toArray()];
  try {
    for await (const line of createInterface({ input: server.stdout })) {
      const url = /http:\/\/127\.0\.0\.1:\S+/.exec(line)?.[0];
      if (url) return await use(url);
    }
    assert.fail(`the preview did not start: ${(await errors).join('')}`);
  } finally {
    server.kill();
    await closed;
  }
}

/** Under Wine, `fetch` cannot connect. */
async function download(url) {
  const [response] = await once(get(url, { agent: false }), 'response');
  assert.equal(response.statusCode, 200);
  return { type: response.headers['content-type'], text: Buffer.concat(await response.toArray()).toString() };
}

async function check(name, work) {
  await work();
  passed.push(name);
}

async function checkCommands() {
  await check('--help', async () => assert.match(await expectExit(0, ['--help']), /Usage: retorque/));
  await check('port', async () => {
    const args = ['port', join('.', 'tide pool'), '-o', 'ported', '-t', 'wgsl glsl hlsl spirv', '--format', 'json'];
    assert.ok(JSON.parse(await expectExit(0, args)).cache.misses > 0, 'nothing was compiled');
    assert.deepEqual(JSON.parse(await expectExit(0, args)).files.written, []);
  });
  await check('lint --fix', async () => {
    writeTree('files/fixed é', FAULTY_GAME);
    await expectExit(0, ['lint', 'fixed é', '--fix']);
    assert.match(readFileSync('files/fixed é/shaders/pond/light.h', 'utf8'), /inLightVec/);
  });
  await check('translate', async () => {
    const output = await expectExit(0, ['translate', join('fixed é/shaders/pond', '*.hlsl'), '-o', 'translated']);
    assert.match(output, /Translated 2 of 2/);
  });
  await check('preview', () =>
    withPreview(['--no-open'], 'files/tide pool', [], async (url) => {
      const page = await download(url);
      const script = await download(new URL(/<script[^>]* src="([^"]+)"/.exec(page.text)[1], url));
      assert.match(script.type, /javascript/);
      assert.ok(script.text.length > 0);
      assert.match((await download(new URL('game.json', url))).text, /data\/water\/materials\.cs/);
    }),
  );
  await check('library', async () => {
    const { translate } = await import('retorque');
    const { outputs } = await translate({ pixel: 'float4 main() : COLOR { return 1; }', targets: ['wgsl'] });
    assert.match(outputs.wgsl[0].contents, /@fragment/);
  });
}

/** On Windows, a file that Node has open cannot be replaced. */
async function whileHeld(path, work) {
  const descriptor = openSync(path, 'r');
  try {
    return await work();
  } finally {
    closeSync(descriptor);
  }
}

async function checkWindows() {
  writeTree('game', FAULTY_GAME);
  await check("a game's rundll32.exe is not started", async () => {
    // A system folder of our own, so that no real browser opens. Wine resets the variable when a process starts.
    writeTree('system', { 'enter.cjs': 'process.env.SystemRoot = __dirname;' });
    mkdirSync('system/System32');
    cpSync('game', 'untrusted', { recursive: true });
    for (const folder of ['untrusted', 'system/System32']) copyFileSync('marker.exe', join(folder, 'rundll32.exe'));
    const [ours, games] = ['system/System32/rundll32.exe.ran', 'untrusted/rundll32.exe.ran'];
    await withPreview([], 'untrusted', ['--require', resolve('system/enter.cjs')], (url) =>
      until(() => existsSync(games) || (existsSync(ours) && readFileSync(ours, 'utf8').includes(url))),
    );
    assert.ok(!existsSync(games));
  });
  await check('port waits for a held file', async () => {
    const [args, held] = [['port', 'game', '-o', 'out'], 'out/wgsl/LavaShader.wgsl'];
    await expectExit(0, args, '.');
    writeTree('game', { 'shaders/lavaP.hlsl': pixelShader('7.25') });
    const { run } = await whileHeld(held, async () => {
      const run = expectExit(0, args, '.');
      // Just before it replaces files, a port lists a second digest for each.
      await until(() => readFileSync('out/.retorque/files.json', 'utf8').match(/",\n {3}"/));
      await sleep(500);
      return { run };
    });
    await run;
    assert.match(readFileSync(held, 'utf8'), /7\.25/);
  });
  await check('lint --fix changes nothing if a file stays held', async () => {
    const before = listTree('game');
    const output = await whileHeld('game/shaders/pond/pondV.hlsl', () => expectExit(2, ['lint', 'game', '--fix'], '.'));
    assert.match(output, /nothing was changed.*pondV\.hlsl/);
    assert.deepEqual(listTree('game'), before);
  });
  await check('a suggested command has no backslash before its quote', async () => {
    assert.match(
      await expectExit(0, ['port', 'files\\fixed é\\', '-o', 'other'], '.'),
      /retorque lint "files\\fixed é"/,
    );
  });
}

let failure: string | undefined;
try {
  await checkCommands();
  if (process.platform === 'win32') await checkWindows();
} catch (error) {
  failure = inspect(error);
}
// Under Wine, Node cannot write to a Unix pipe.
writeFileSync('passed.json', JSON.stringify({ platform: process.platform, version: process.version, passed, failure }));
process.exit();
