import type { PortManifest, PortPass, TextureSource } from '../../gfx/core/port/format.ts';
import { printableJson } from '../printable.ts';
import { mapValues } from '../records.ts';

export const MANIFEST_NAME = 'port.json';

export function relocateTexture<T extends TextureSource>(texture: T, locate: (path: string) => string): T {
  if (texture.kind === 'file') return { ...texture, path: locate(texture.path) };
  return texture.kind === 'cube' ? { ...texture, faces: texture.faces.map((face) => locate(face)) } : texture;
}

/** The same manifest with its files in other places. */
export function relocateManifest(manifest: PortManifest, locate: (path: string) => string): PortManifest {
  const relocatePasses = (passes: readonly PortPass[]): PortPass[] =>
    passes.map((pass) => ({ ...pass, textures: pass.textures.map((texture) => relocateTexture(texture, locate)) }));
  return {
    ...manifest,
    materials: manifest.materials.map((material) => ({
      ...material,
      passes: relocatePasses(material.passes),
      variants: mapValues(material.variants, relocatePasses),
    })),
    ...(manifest.cubemaps && { cubemaps: mapValues(manifest.cubemaps, (cube) => relocateTexture(cube, locate)) }),
    programs: mapValues(manifest.programs, (program) => ({
      ...program,
      outputs: mapValues(program.outputs, (paths) => paths.map((path) => locate(path))),
    })),
  };
}

export function serializeManifest(manifest: PortManifest): Uint8Array {
  return new TextEncoder().encode(`${printableJson(manifest, '\t')}\n`);
}
