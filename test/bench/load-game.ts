// Shows how loading scales with the number of materials: `npx tsx test/bench/load-game.ts`.
import { MemoryFileSystem } from '../../assets/files/memory-file-system.ts';
import { loadGame } from '../../materials/game/load-game.ts';

const COUNTS = [1875, 3750, 7500, 15_000, 30_000];

function gameOf(count, perScript) {
  const files = new Map();
  for (let i = 0; i < count; i++) {
    const folder = `mod/set${Math.floor(i / perScript)}`;
    const material = `new Material(M${i}) { baseTex[0] = "t${i}"; specular[0] = "1 0.5 0.25"; specularPower[0] = 16; translucent = true; };\n`;
    files
      .set(`${folder}/materials.cs`, (files.get(`${folder}/materials.cs`) ?? '') + material)
      .set(`${folder}/t${i}.png`, '');
  }
  return new MemoryFileSystem(files);
}

/** The least of three runs, in microseconds of processor time for each material. */
function costPerMaterial(count, perScript) {
  const fileSystem = gameOf(count, perScript);
  const runs = [0, 1, 2].map(() => {
    const before = process.cpuUsage();
    const { materials, diagnostics } = loadGame(fileSystem);
    if (materials.length !== count || diagnostics.length > 0) throw new Error('the game did not load cleanly');
    const { user, system } = process.cpuUsage(before);
    return (user + system) / count;
  });
  return Math.min(...runs);
}

for (const [layout, perScript] of [
  ['one script', Infinity],
  ['ten to a script', 10],
]) {
  const costs = COUNTS.map((count) => costPerMaterial(count, perScript));
  console.log(layout);
  console.table(
    costs.map((cost, i) => ({
      materials: COUNTS[i],
      'µs each': Math.round(cost),
      ratio: (cost / costs[0]).toFixed(2),
    })),
  );
}
