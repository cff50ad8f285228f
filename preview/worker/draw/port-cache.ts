import type { Gfx, Port } from '../../../gfx/api/viewer.ts';
import type { Dialect } from '../../../shadergen/api/programs.ts';
import type { Bundle } from '../game/bundle.ts';

/**
 * One port for each dialect, which takes in one bundle after another. A port shares textures and programs by name, and
 * the names hold content hashes, so after an edit only what has changed is decoded and compiled again.
 */
export class PortCache {
  readonly #ports = new Map<Dialect, Port>();
  #files: Bundle['files'] = new Map();

  constructor(private readonly gfx: Gfx) {}

  /** Gives the port from which the bundle's materials can be loaded, by their entries, until the next is added. */
  add({ manifest, files }: Bundle): Port {
    this.#files = files;
    const port = this.#ports.get(manifest.dialect) ?? this.gfx.createPort(manifest, (path) => this.#files.get(path)!);
    port.addPrograms(manifest.programs);
    this.#ports.set(manifest.dialect, port);
    return port;
  }
}
