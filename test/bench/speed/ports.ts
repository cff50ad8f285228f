import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { RARE, writeGeneratedGame } from './generated-game.ts';
import { ms, node, peakMegabytes, row, sideBySide } from './measure.ts';

/** A file younger than this is compared by content, not by its times. */
const SETTLING_MILLISECONDS = 3500;

const remove = (folder) => rmSync(folder, { recursive: true, force: true });

function coldPort({ dist, scratch }, game) {
  const output = join(scratch, 'cold');
  const args = [join(dist, 'cli.js'), 'port', game, '-o', output, '--no-cache'];
  const before = () => remove(output);
  return {
    before,
    run: () => node(args),
    peak() {
      before();
      return peakMegabytes(args);
    },
  };
}

export async function benchmarkGame(context, game) {
  const { dist, scratch, rounds } = context;
  const cli = join(dist, 'cli.js');
  const again = [cli, 'port', game, '-o', join(scratch, 'again'), '--cache-dir', join(scratch, 'cache')];
  node(again);
  await setTimeout(SETTLING_MILLISECONDS);
  const { misses } = JSON.parse(node([...again, '--format', 'json']).stdout).cache;
  const cold = coldPort(context, game);
  const times = await sideBySide(3 * rounds, {
    empty: () => node(['-e', '0']),
    help: () => node([cli, '--help']),
    again: () => node(again),
    cold,
  });
  const peak = cold.peak();
  const against = (work, time, target, holds = true, more = '') => {
    const ratio = time / times.empty;
    row(
      work,
      `${ratio.toFixed(2)} times node -e 0${more}`,
      target,
      ratio <= target && holds,
      `${ms(time)} against ${ms(times.empty)}`,
    );
  };
  against('port, three targets, no cache', times.cold, 25, peak < 300, `, ${Math.round(peak)} MB of 300`);
  against('port with nothing changed', times.again, 4, misses === 0, `, ${misses} misses`);
  against('--help', times.help, 1.5);
}

export async function benchmarkScale(context) {
  const [small, large] = [1500, 15_000].map((materials) => {
    const root = join(context.scratch, `game${materials}`);
    writeGeneratedGame(root, materials, materials / 10);
    return coldPort(context, root);
  });
  const times = await sideBySide(Math.min(context.rounds, 3), { small, large });
  const [ratio, peak] = [times.large / times.small, large.peak()];
  const measured = `${ratio.toFixed(1)} times a tenth of it, ${Math.round(peak)} MB of 1024`;
  row(
    '15,000 materials and 1,500 shaders',
    measured,
    11,
    ratio <= 11 && peak < 1024,
    `${ms(times.large)} against ${ms(times.small)}`,
  );
}

export async function benchmarkWatch({ dist, scratch }) {
  const [root, shaders] = [join(scratch, 'watched'), 50];
  writeGeneratedGame(root, 500, shaders);
  const args = [
    'port',
    root,
    '-o',
    join(scratch, 'watching'),
    '--cache-dir',
    join(scratch, 'cache'),
    '--watch',
    '--format',
    'json',
  ];
  const watcher = spawn(process.execPath, [join(dist, 'cli.js'), ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  const runs = createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();
  await runs.next();
  writeFileSync(join(root, 'shaders/rare.h'), '#define GAIN 3\n');
  const { hits, misses } = JSON.parse((await runs.next()).value).cache;
  watcher.kill();
  await once(watcher, 'exit');
  row(
    'one include edited under --watch',
    `${misses} programs rebuilt`,
    `its ${shaders / RARE} dependents`,
    misses === shaders / RARE,
    `${hits} reused`,
  );
}
