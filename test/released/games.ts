import { join } from 'node:path';
import { foldersIn, VERSIONS } from './installation.ts';

/** Each game of each release, with the folder of what the release made of it. */
export const RELEASED_GAMES = foldersIn(VERSIONS).flatMap((version) =>
  foldersIn(join(VERSIONS, version, 'games')).map((name) => ({
    title: `${name} of ${version}`,
    game: join(VERSIONS, version, 'games', name),
    recorded: join(VERSIONS, version, 'recorded', name),
  })),
);

/** The code of each ShaderData and CustomMaterial in a port: all that cannot be made without the shader sources. */
export function ownPrograms(read: (path: string) => Uint8Array) {
  const text = (path: string) => Buffer.from(read(path)).toString('latin1');
  const { shaders, materials, programs } = JSON.parse(text('port.json'));
  const code = (id: string) => Object.values<string[]>(programs[id].outputs).flat().map(text);
  return Object.fromEntries([
    ...Object.entries<string>(shaders).map(([name, id]) => [name, code(id)]),
    ...materials
      .filter((material) => material.class === 'CustomMaterial')
      .map(({ name, passes }) => [name, passes.map((pass) => code(pass.program))]),
  ]);
}
