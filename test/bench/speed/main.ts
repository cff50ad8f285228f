// The speed of the built package, as ratios measured side by side: `npm run bench -- --help`.
import { copyFileSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { bundleCli, bundleLibrary, PROJECT_ROOT } from '../../../tools/bundle.ts';
import { benchmarkGame, benchmarkScale, benchmarkWatch } from './ports.ts';
import { benchmarkShaders } from './shaders.ts';

const options = new Command('npm run bench --')
  .option('--shaders <folders...>', 'where the shaders to translate lie', [
    join(PROJECT_ROOT, 'test/conformance/cases'),
  ])
  .option('--game <root>', 'the game to port', join(PROJECT_ROOT, 'samples/tidepool'))
  .option('--only <parts...>', 'any of shaders, game, watch and scale')
  .option('--rounds <count>', 'how often to measure; the median counts', Number, 5)
  .parse()
  .opts();

const scratch = mkdtempSync(join(tmpdir(), 'retorque-bench-'));
try {
  const context = { scratch, dist: join(scratch, 'dist'), rounds: options.rounds };
  copyFileSync(join(PROJECT_ROOT, 'package.json'), join(scratch, 'package.json'));
  symlinkSync(join(PROJECT_ROOT, 'node_modules'), join(scratch, 'node_modules'), 'junction');
  await Promise.all([bundleCli(context.dist), bundleLibrary(context.dist)]);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  const parts = {
    shaders: () =>
      benchmarkShaders(
        context,
        options.shaders.map((folder) => resolve(folder)),
      ),
    game: () => benchmarkGame(context, resolve(options.game)),
    watch: () => benchmarkWatch(context),
    scale: () => benchmarkScale(context),
  };
  for (const [name, run] of Object.entries(parts)) if (options.only?.includes(name) ?? true) await run();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
