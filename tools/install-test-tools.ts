// Finds what the tests need beside the npm packages, and installs what is missing where apt can.
import { spawnSync } from 'node:child_process';
import { findChromium, findSwiftShader } from '../gfx/node/chromium.ts';

function runs(command: string): boolean {
  return spawnSync(command, ['--version']).status === 0;
}

function missingPackages(): string[] {
  return [
    ...(findChromium().length > 0 && findSwiftShader() ? [] : ['chromium', 'fonts-dejavu-core']),
    ...(runs('glslangValidator') ? [] : ['glslang-tools']),
    ...(runs('spirv-val') ? [] : ['spirv-tools']),
  ];
}

function apt(...args: string[]): void {
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
  if (process.getuid?.() !== 0) command.unshift('sudo');
  spawnSync(command[0]!, command.slice(1), { stdio: ['inherit', 'ignore', 'inherit'] });
}

const wanted = missingPackages();
if (wanted.length > 0 && runs('apt-get')) {
  console.error(`Installing ${wanted.join(', ')} for the tests`);
  apt('update');
  apt('install', '--yes', '--no-install-recommends', ...wanted);
}
if (wanted.length > 0 && missingPackages().length > 0) {
  console.error(
    `The tests need these, which could not be installed: ${missingPackages().join(', ')}.\n` +
      'Chrome or Edge serves as Chromium, and RETORQUE_CHROMIUM can name it. The Vulkan SDK has glslang and the SPIR-V tools.',
  );
  process.exit(1);
}
