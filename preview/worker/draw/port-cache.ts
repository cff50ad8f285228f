import { PORT_FORMAT_VERSION, type PortMaterial, type PortProgram } from '../../../gfx/core/port/format.ts';
import type { Gfx } from '../../../gfx/webgpu/gfx.ts';
import type { Port } from '../../../gfx/webgpu/port.ts';
import { MANIFEST_NAME, relocateManifest, serializeManifest } from '../../../materials/port/manifest.ts';
import type { Dialect } from '../../../shadergen/engine/dialect.ts';
import type { Bundle } from '../game/bundle.ts';

const HASH = /@[\da-f]{40}/g;

export async function digestOf(data: Uint8Array | string): Promise<string> {
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : (data as Uint8Array<ArrayBuffer>);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-1', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The same bundle, with the digest of its contents in the name of each file and program. */
export async function withContentHashes({ manifest, files }: Bundle): Promise<Bundle> {
  const paths = new Map<string, string>();
  for (const [path, bytes] of files) paths.set(path, `${path}@${await digestOf(bytes)}`);
  const { materials, programs, ...rest } = relocateManifest(manifest, (path) => paths.get(path) ?? path);
  const ids = new Map<string, string>();
  for (const [id, program] of Object.entries(programs)) ids.set(id, `${id}@${await digestOf(JSON.stringify(program))}`);
  return {
    manifest: {
      ...rest,
      materials: materials.map((material) => ({
        ...material,
        passes: material.passes.map((pass) => ({ ...pass, program: ids.get(pass.program)! })),
      })),
      programs: Object.fromEntries(Object.entries(programs).map(([id, program]) => [ids.get(id)!, program])),
    },
    files: new Map([...files].map(([path, bytes]) => [paths.get(path)!, bytes])),
  };
}

export function withoutHashes(message: string): string {
  return message.replace(HASH, '');
}

/** The stamped names by which a message would speak of a material's textures. */
export function texturePathsOf({ passes }: PortMaterial): string[] {
  return passes
    .flatMap((pass) => pass.textures)
    .flatMap((texture) => (texture.kind === 'file' ? [texture.path] : texture.kind === 'cube' ? texture.faces : []));
}

/**
 * One port that takes in each stamped bundle in turn. A port shares textures and programs by name, so after an edit
 * only what has changed is decoded and compiled again.
 */
export class PortCache {
  readonly #ports = new Map<Dialect, Port>();
  #files: Bundle['files'] = new Map();

  constructor(private readonly gfx: Gfx) {}

  async add({ manifest, files }: Bundle): Promise<Port> {
    const { dialect } = manifest;
    if (!this.#ports.has(dialect)) {
      const empty = serializeManifest({
        formatVersion: PORT_FORMAT_VERSION,
        dialect,
        materials: [],
        shaders: {},
        programs: {},
      });
      this.#ports.set(
        dialect,
        await this.gfx.loadPort((path) => (path === MANIFEST_NAME ? empty : this.#files.get(path)!)),
      );
    }
    const port = this.#ports.get(dialect)!;
    Object.assign(port.manifest.programs as Record<string, PortProgram>, manifest.programs);
    this.#files = files;
    return port;
  }
}
