import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findChromium, findSwiftShader } from '../../../gfx/node/chromium.ts';
import { scratchFolder } from '../../support/scratch.ts';

const MANIFEST = 'vk_swiftshader_icd.json';

test.each([
  ['win32', 'PROGRAMFILES', 'Chromium/Application/chrome.exe'],
  ['win32', 'PROGRAMFILES(X86)', 'Microsoft/Edge/Application/msedge.exe'],
  ['darwin', 'HOME', 'Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge'],
  ...['chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'].map((name) => [
    'linux',
    'PATH',
    name,
  ]),
])('on %s, %s leads to %s', (platform, variable, browser) => {
  const root = scratchFolder({ [browser]: '' });
  expect(findChromium({ [variable]: root }, platform)).toContain(join(root, browser));
});

test.each([
  ['linux', 'opt/chrome', 'opt'],
  ['linux', 'bin/chromium', 'lib64/chromium'],
  ['win32', 'portable/chrome.exe', 'portable'],
  ['darwin', 'Contents/MacOS/Chromium', 'Contents/Frameworks/Chromium Framework.framework/Libraries'],
])('on %s, the chosen browser %s has its software GPU in %s', (platform, browser, folder) => {
  const root = scratchFolder({ [browser]: '', [`${folder}/${MANIFEST}`]: '' });
  expect(findSwiftShader({ RETORQUE_CHROMIUM: join(root, browser) }, platform)).toBe(join(root, folder, MANIFEST));
});
