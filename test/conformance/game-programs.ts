import { DiskFileSystem } from '../../assets/node/disk-file-system.ts';
import { loadGame } from '../../materials/game/load-game.ts';
import { planPort } from '../../materials/port/jobs.ts';
import type { SceneSearch } from './choose-scenes.ts';
import type { Subject } from './judge.ts';
import { ALL_SCENES } from './scene.ts';

export const GAME_SEARCH: SceneSearch = { size: 64, scenes: ALL_SCENES, movesVertices: true };

/** Every distinct program with two stages that `port` compiles for a game: its ShaderData's and the generated ones. */
export async function gameSubjects(root: string, variants?: readonly string[]): Promise<Subject[]> {
  const { jobs } = await planPort(loadGame(new DiskFileSystem(root)), { variants });
  return jobs.filter(({ request }) => request.vertex && request.pixel);
}
