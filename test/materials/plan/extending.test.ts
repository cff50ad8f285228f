import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { loadConfig } from '../../../materials/config/config.ts';
import { DIALECTS } from '../../../shadergen/engine/dialect.ts';
import { expectColor } from './drawing.ts';
import { blending, featuresOf, planFields, planScript } from './planning.ts';
import {
  add,
  apply,
  dot,
  EYE,
  IMAGES,
  mul,
  POSITION,
  reflect,
  rgb,
  sky,
  sub,
  TURN,
  UV,
  unit,
} from './surface-point.ts';

const PAGE = readFileSync(new URL('../../../docs/extending.md', import.meta.url), 'utf8');
const base = IMAGES['art/base.png'](UV);

/** The config, template and script under a heading of the page. */
function example(heading) {
  const section = PAGE.split('\n## ').find((text) => text.startsWith(heading));
  const block = (language) => new RegExp(`\`\`\`${language}\n([^\`]*)`).exec(section)?.[1];
  const templates = Object.values(JSON.parse(block('json')).features ?? {}).map((f) => [
    f.template,
    block('handlebars'),
  ]);
  const files = new MemoryFileSystem({ 'retorque.config.json': block('json'), ...Object.fromEntries(templates) });
  const { config, diagnostics } = loadConfig(new GameFiles(files));
  expect(diagnostics).toEqual([]);
  return {
    script: block('cs').replace(/Material\(\w+\)/, 'Material(M)'),
    blendOps: config.blendOps,
    features: config.features,
  };
}

describe('the examples of the page', () => {
  test('a blend op of its own, and a Sub that subtracts', async () => {
    const { script, blendOps } = example('Your own blend op');
    const screen = await planScript(script, { blendOps });
    expect(screen.passes[0].state.blend).toEqual(blending('one', 'one-minus-src'));
    expect(screen.game.diagnostics).toEqual([]);
    expect((await planScript(script, { blendOps, dialect: 't3d' })).bin).toBe('translucent');

    const subtracting = await planScript(script.replace('Screen', 'sub'), { blendOps });
    expect(subtracting.diagnostics).toEqual([]);
    expect(subtracting.passes[0].state.blend).toEqual({
      color: { operation: 'reverse-subtract', srcFactor: 'one', dstFactor: 'one' },
      alpha: { operation: 'add', srcFactor: 'zero', dstFactor: 'one' },
    });
  });

  test.each(DIALECTS)('a feature of its own, in %s', async (dialect) => {
    const { script, features } = example('Your own feature');
    const planned = (text, variant) => planScript(text, { features, dialect, variant });
    // Turned away, so that the rim is wide.
    const away = unit([-1, 0, 0.5]);
    const rim = (1 - dot(away, unit(sub(EYE, POSITION)))) ** 3;
    await expectColor(await planned(script, 'shape-nofog'), add(base, mul([0.5, 1, 4, 0], rim)), { NORMAL0: away });
    expect(featuresOf(await planned(script, 'shape-norim'))[0]).not.toContain('rim');
    expect(featuresOf(await planned(script.replace('rim[0] = true', 'rim[0] = false'), 'shape'))[0]).not.toContain(
      'rim',
    );
  });

  test('a replaced feature', async () => {
    const { script, features } = example('Replacing a feature');
    const reflection = sky(apply(TURN, reflect(sub(POSITION, EYE), [0, 0, 1])));
    const plan = await planScript(script, { features, variant: 'shape-nofog' });
    await expectColor(plan, add(base, [...rgb(reflection), 0]), { NORMAL0: [0, 0, 1] });
  });
});

test("a feature's sampler gets the texture that a field names, and shared values need no declaration", async () => {
  const template =
    '{{#if pixel}}\r\n{{multiply}} tex2D(dirtMap, IN.texCoord) * (IN.wsPosition.z > 1 && 1 < 2);\r\n{{/if}}';
  const features = { dirt: { template, samplers: { dirtMap: 'sampler2D' }, field: 'dirtMap', before: 'base' } };
  const fields = 'baseTex[0] = "base"; emissive[0] = true; dirtMap[0] = "./second";';
  const plan = await planFields(fields, { features, variant: 'shape-nofog' });
  expect(plan.passes[0].program.samplers).toEqual(['dirtMap', 'diffuseMap']);
  await expectColor(plan, mul(base, IMAGES['art/second.png'](UV)));
});
