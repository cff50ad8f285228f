import { openGame } from '../../materials/node/open-game.ts';
import { planPort } from '../../materials/port/jobs.ts';
import { uniqueDiagnostics } from '../../shadergen/source/diagnostic.ts';
import type { SceneSearch } from './choose-scenes.ts';
import type { Subject } from './judge.ts';
import type { Finding } from './report.ts';
import { ALL_SCENES } from './scene.ts';

export const GAME_SEARCH: SceneSearch = { size: 64, scenes: ALL_SCENES, movesVertices: true };

/**
 * Every distinct program that `port` compiles for a game, its ShaderData's and the generated ones, and what of the game
 * gives no program with two stages.
 */
export async function gamePrograms(
  root: string,
  variants?: readonly string[],
): Promise<{ subjects: Subject[]; passedOver: Finding[] }> {
  const { game, portOptions } = openGame(root, { variants, cache: false });
  const { jobs, shaders, materials } = await planPort(game, portOptions);
  const plans = materials.flatMap(({ variants }) => variants.map(({ plan }) => plan));
  // An error in a script or a plan can hide a whole material. A missing texture cannot, and a missing shader is listed below.
  const errors = uniqueDiagnostics([game, game.files, ...plans].flatMap(({ diagnostics }) => diagnostics)).filter(
    ({ severity, rule }) => severity === 'error' && rule !== 'missing-file',
  );
  const passedOver = (name: string, reason: string): Finding => ({ name, outcome: 'passed over', details: [reason] });
  return {
    subjects: jobs.filter(({ request }) => request.vertex),
    passedOver: [
      ...errors.map(({ file, line, message }) => passedOver(`${file}:${line}`, message)),
      ...shaders.flatMap(({ shader, job }) => ('reason' in job ? passedOver(shader.name, job.reason) : [])),
      ...jobs.flatMap(({ name, request }) => (request.vertex ? [] : passedOver(name, 'it has no vertex shader'))),
    ],
  };
}
