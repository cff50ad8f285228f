import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findChromium, findSwiftShader } from '../../../gfx/node/chromium.ts';
import { testDevice } from '../../support/gpu.ts';
import { scratchFolder } from '../../support/scratch.ts';

test('the device returns what was written to it', async () => {
  const device = await testDevice();
  const buffer = device.createBuffer({ size: 4, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
  device.queue.writeBuffer(buffer, 0, new Uint32Array([77]));
  await buffer.mapAsync(GPUMapMode.READ);
  expect([...new Uint32Array(buffer.getMappedRange())]).toEqual([77]);
});

test('a process that has used Dawn ends by itself', () => {
  const module = new URL('../../../gfx/node/dawn.ts', import.meta.url);
  const script = `const { device } = await (await import('${module}')).openDawn();
    await device.queue.onSubmittedWorkDone();
    console.log('done');`;
  const options = { encoding: 'utf8', timeout: 120_000 };
  expect(execFileSync(process.execPath, ['--import=tsx', '--input-type=module', '-e', script], options)).toBe('done\n');
});

test.each([
  ['linux', 'PATH', 'bin', 'bin/chromium', 'lib/chromium'],
  ['win32', 'LOCALAPPDATA', '', 'Google/Chrome/Application/chrome.exe', 'Google/Chrome/Application/120.0.1.2'],
])('the browser and its software GPU are found on %s', (platform, variable, value, browser, libraries) => {
  const manifest = `${libraries}/vk_swiftshader_icd.json`;
  const root = scratchFolder({ [browser]: '', [manifest]: '' });
  const env = { [variable]: join(root, value) };
  expect(findChromium(env, platform)).toEqual([join(root, browser)]);
  expect(findSwiftShader(env, platform)).toBe(join(root, manifest));
});

test('a wrong RETORQUE_CHROMIUM is an error', () => {
  expect(() => findChromium({ RETORQUE_CHROMIUM: join(scratchFolder(), 'gone') })).toThrow('does not exist');
});
