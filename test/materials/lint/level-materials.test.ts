import { expect, test } from 'vitest';
import { lintFiles } from './fixtures.ts';

const MATERIALS = 'singleton Material(Tarmac) { mapTo = "road_01"; }; singleton CubemapData(Night) {};';

async function found(level, { path = 'levels/loop.mis', dialect = 't3d', extra = {} } = {}) {
  const materials = dialect === 't3d' ? MATERIALS : MATERIALS.replaceAll('singleton', 'new');
  const { diagnostics } = await lintFiles({ 'art/materials.cs': materials, [path]: level, ...extra }, { dialect });
  return diagnostics.filter(({ rule }) => rule === 'level-material');
}

test('a road that names no material is a warning at that name', async () => {
  const level = `new SimGroup(MissionGroup)
{
   new DecalRoad(Lane) { position = "0 0 0"; material = "HiddenLane"; };
   new GroundPlane(Floor) { material = "TARMAC"; };
};`;
  const [one, ...others] = await found(level);
  expect(others).toEqual([]);
  expect(one).toMatchObject({ severity: 'warning', line: 3, message: expect.stringMatching(/Lane.*HiddenLane/) });
  expect(one.excerpt.slice(one.column - 1, one.endColumn - 1)).toBe('"HiddenLane"');
});

// biome-ignore format: one case to a line
test.each([
  ['datablock DecalData(Mark) { size = 1; Material = Gone; };', {path: 'art/decals.cs'}, ['warning']],
  ['datablock DecalData(Mark) { material = Gone; };', {}, ['info']],
  ['datablock DecalData(Mark) { material = Gone; }; $decal = Mark;', {}, ['warning']],
  ['datablock DecalData(Mark) { material = Gone; };', { extra: { 'levels/loop.mis.decals': 'TDDF\0\x04Mark' } }, ['warning']],
  ['new MeshRoad() { topMaterial = "A1"; sideMaterial = "B2"; bottomMaterial = "Tarmac"; };', {}, ['warning', 'warning']],
  ['$ThisPrefab = new SimGroup() { new ConvexShape() { material = "Gone"; }; };', { path: 'art/hut.prefab' }, ['warning']],
  ['new Sun() { coronaMaterial = "Gone"; };', {}, ['warning']],
  ['new Sun() { coronaMaterial = "Gone"; coronaEnabled = "0"; };', {}, ['info']],
  ['new ScatterSky() { nightCubemap = "Gone"; };', {}, ['info']],
  ['new ScatterSky() { nightCubemap = "Gone"; useNightCubemap = true; };', {}, ['warning']],
  ['new ScatterSky() { nightCubemap = "Night"; useNightCubemap = true; };', {}, []],
  ['new SkyBox() { material = "Gone"; };', { extra: { 'art/sky.cs.dso': 'x' } }, ['info']],
  ['new SkyBox() { material = "Late"; }; if (0) new Material(Late) {};', {}, []],
  ['new SkyBox() { material = ""; }; new SkyBox() { material = "Sky" @ $n; };', {}, []],
  ['new TSStatic() { material = "Gone"; }; // new SkyBox() { material = "Gone"; };', {}, []],
  ['new WaterBlock() { surfMaterial[0] = "Gone"; };', {}, []],
  ['new WaterBlock() { surfMaterial[0] = "Gone"; };', { dialect: 'tgea1.8' }, ['warning']],
])('%s with %j gives %j', async (level, options, severities) => {
  expect((await found(level, options)).map(({ severity }) => severity)).toEqual(severities);
});

test('all uses of one name are one finding', async () => {
  const [one, ...others] = await found('new DecalRoad() { material = "Gone"; };\n'.repeat(3));
  expect([others, one.notes.map(({ line }) => line)]).toEqual([[], [2, 3]]);
});

test.each([
  ['Tarmak', 'Did you mean Tarmac?'],
  ['road_01', 'mapTo of Tarmac'],
])('the hint for %s names the material', async (name, hint) => {
  expect((await found(`new DecalRoad() { material = "${name}"; };`))[0].hint).toContain(hint);
});
