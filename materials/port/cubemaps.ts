import type { GameFiles } from '../../assets/files/game-files.ts';
import { imageHeaderOf } from '../../assets/image/header.ts';
import type { PortCubemap, TextureSource } from '../../gfx/core/port/format.ts';
import type { CubemapData } from '../classes/definition.ts';
import { wholeCubemapOf } from '../plan/textures.ts';
import type { OutcomeDraft } from './outcomes.ts';
import type { PortFiles } from './port-files.ts';

/** Adds a cube map's faces to the port. As in the engine, one face that fails costs the whole map. */
export function portCubemap(
  { fields }: CubemapData,
  files: PortFiles,
  gameFiles: GameFiles,
  draft: OutcomeDraft,
): PortCubemap | undefined {
  if (fields.dynamic.value) {
    draft.approximate(
      'The engine drew the scene into it each frame. A host does that, and gives it as $dynamiccubemap.',
    );
    return { kind: 'special', name: '$dynamiccubemap' };
  }
  const whole = wholeCubemapOf(fields, gameFiles);
  if (typeof whole === 'string') {
    draft.fail(whole, fields.cubeMap.assignment?.spans.value);
    return undefined;
  }
  const faces = fields.cubeFace.flatMap(({ value }) => (value?.kind === 'file' ? [value.path] : []));
  const lacking = fields.cubeFace.findIndex(({ value }) => value?.kind !== 'file');
  if (!whole && lacking >= 0) {
    const { value, assignment } = fields.cubeFace[lacking]!;
    const problem = value?.kind === 'missing' ? `names ${value.wanted}, which does not exist` : 'is not set';
    draft.fail(`cubeFace[${lacking}] ${problem}`, assignment?.spans.value);
    return undefined;
  }
  const added = files.addTexture(whole ?? { kind: 'cube', faces }, draft);
  if (added.kind !== 'missing') return added;
  draft.fail(`${added.name} cannot be read`);
  return undefined;
}

/** Completes "<sampler> ..." if a sampler and its texture disagree on being a cube. */
export function shapeMisfit(texture: TextureSource, dimension: string, files: GameFiles): string | undefined {
  const header = texture.kind === 'file' ? imageHeaderOf(files, texture.path) : undefined;
  if (texture.kind !== 'cube' && (!header || header.fault)) return undefined;
  const isCube = texture.kind === 'cube' || header?.isCube === true;
  if (isCube === (dimension === 'cube')) return undefined;
  return `is a ${dimension} sampler, but is given ${isCube ? 'a cube map' : 'a texture that is no cube map'}`;
}
