import { Command } from 'commander';
import { expect, test } from 'vitest';
import { withLintOptions } from '../../cli/lint-options.ts';
import { repeated, shaderModel, targetOption } from '../../cli/options.ts';
import { withPreviewOptions } from '../../cli/preview-options.ts';
import { withRenderOptions } from '../../cli/render-options.ts';

const COMMANDS = {
  lint: withLintOptions,
  preview: withPreviewOptions,
  render: withRenderOptions,
  other: (command) =>
    command.addOption(targetOption()).option('--model <level>', '', shaderModel).option('-I <dir>', '', repeated),
};

function optionsOf(line) {
  const [name, ...args] = line.split(' ');
  const command = COMMANDS[name](new Command().exitOverride().configureOutput({ writeErr() {} }));
  return command.parse(name === 'render' ? ['-o', 'a.png', ...args] : args, { from: 'user' }).opts();
}

test.each([
  ['lint', { format: 'pretty', cache: true }],
  ['lint --max-warnings 10 --no-cache', { maxWarnings: 10, cache: false }],
  ['lint -D A -D _b2= -D C=1=2 -D D=1 -D D=2', { define: { A: '1', _b2: '', C: '1=2', D: '2' } }],
  ['lint --variant a,b --variant c,a', { variant: ['a', 'b', 'c'] }],
  ['preview --port 0', { port: 0, open: true }],
  ['preview --port 65535 --no-open', { port: 65535, open: false }],
  ['render', { mesh: 'sphere', time: 0 }],
  ['render --size 1x8192 --time 0', { size: { width: 1, height: 8192 }, time: 0 }],
  ['render --size 3×4 --time 1.5', { size: { width: 3, height: 4 }, time: 1.5 }],
  ['render --size 7 --variant interior', { size: { width: 7, height: 7 }, variant: ['interior'] }],
  ['other -t MSL -t wgsl -I b -I a', { target: ['msl', 'wgsl'], I: ['b', 'a'] }],
  ['other --model 1.4', { model: 1.4 }],
  ['other --model 3', { model: 3 }],
])('%s gives %j', (line, options) => {
  expect(optionsOf(line)).toMatchObject(options);
});

test.each([
  'lint --max-warnings -1',
  'lint --max-warnings 1.5',
  'lint -D A-B',
  'lint --engine-version 9.9',
  'lint --lighting dim',
  'preview --port 65536',
  'preview --port 80x',
  'preview --port 1 --export site',
  'render --size 8193',
  'render --size 1x0',
  'render --time -1',
  'render --time Infinity',
  'render --time ',
  'other --model 0.9',
  'other --model 4',
])('%s is refused', (line) => {
  expect(() => optionsOf(line)).toThrow(/is invalid|cannot be used with/);
});
