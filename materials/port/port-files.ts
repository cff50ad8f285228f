import type { GameFiles } from '../../assets/files/game-files.ts';
import { imageHeaderOf } from '../../assets/image/header.ts';
import type { PortProgram, TextureSource } from '../../gfx/core/port/format.ts';
import { storeProgram } from '../../shadergen/cache/stored-program.ts';
import type { CompiledProgram } from '../../shadergen/program.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../cannot-run.ts';
import { diagnoseImage } from '../game/broken-texture.ts';
import { mapValues } from '../records.ts';
import { FileNamer } from './file-names.ts';
import { relocateTexture } from './manifest.ts';

export const TEXTURE_FOLDER = 'textures';

/** The files of a port, as they are gathered: each program and each texture once, under a safe name. */
export class PortFiles {
  readonly #gameFiles: GameFiles;
  readonly #readers = new Map<string, () => Uint8Array>();
  readonly #programNamer = new FileNamer();
  readonly #programs = new Map<string, PortProgram>();
  readonly #idsByProgram = new Map<CompiledProgram, string>();
  readonly #idsByContents = new Map<string, string>();
  readonly #textureNamer = new FileNamer();
  /** By the path in the game; undefined for one that cannot be read. */
  readonly #texturePaths = new Map<string, string | undefined>();
  readonly #brokenTextures = new Map<string, Diagnostic>();

  constructor(gameFiles: GameFiles) {
    this.#gameFiles = gameFiles;
  }

  get programs(): Record<string, PortProgram> {
    return Object.fromEntries(this.#programs);
  }

  get diagnostics(): Diagnostic[] {
    return [...this.#brokenTextures.values()];
  }

  get paths(): string[] {
    return [...this.#readers.keys()];
  }

  read(path: string): Uint8Array {
    const reader = this.#readers.get(path);
    if (!reader) throw new RangeError(`the port has no file "${path}"`);
    return reader();
  }

  add(path: string, contents: string | Uint8Array): void {
    this.#readers.set(path, () => (typeof contents === 'string' ? new TextEncoder().encode(contents) : contents));
  }

  /** Gives the program's id, which is also the stem of its files' names. */
  addProgram(name: string, program: CompiledProgram): string {
    if (!this.#idsByProgram.has(program)) {
      const contents = JSON.stringify([storeProgram(program).outputs, program.reflection]);
      if (!this.#idsByContents.has(contents)) this.#idsByContents.set(contents, this.#addNewProgram(name, program));
      this.#idsByProgram.set(program, this.#idsByContents.get(contents)!);
    }
    return this.#idsByProgram.get(program)!;
  }

  /**
   * Gives the texture with its paths in the port, or as missing if a file cannot be read. A file that cannot be decoded
   * is still copied, and `owner` is told.
   */
  addTexture(texture: TextureSource, owner: { approximate(reason: string): void }): TextureSource {
    const sources = texture.kind === 'cube' ? texture.faces : texture.kind === 'file' ? [texture.path] : [];
    for (const path of sources) {
      const broken = diagnoseImage(this.#gameFiles, path);
      if (!broken) continue;
      this.#brokenTextures.set(path, broken);
      owner.approximate(`${broken.message}.`);
    }
    const unreadable = sources.find((path) => this.#addTextureFile(path) === undefined);
    if (unreadable === undefined) return relocateTexture(texture, (path) => this.#texturePaths.get(path)!);
    return { kind: 'missing', name: unreadable };
  }

  #addNewProgram(name: string, { outputs, reflection }: CompiledProgram): string {
    // With a dot, `a.ps` + `.hlsl` could meet `a` + `.ps.hlsl`.
    const id = this.#programNamer.claim(name.replaceAll('.', '_'));
    const paths = mapValues(outputs, (files, target) =>
      files.map(({ suffix, contents }) => {
        const path = `${target}/${id}${suffix}`;
        this.add(path, contents);
        return path;
      }),
    );
    this.#programs.set(id, { outputs: paths, reflection: reflection! });
    return id;
  }

  /** The bytes are not kept: a game's art can be larger than memory. */
  #addTextureFile(source: string): string | undefined {
    if (!this.#texturePaths.has(source)) {
      const path =
        imageHeaderOf(this.#gameFiles, source) && this.#textureNamer.claimPath(`${TEXTURE_FOLDER}/${source}`);
      this.#texturePaths.set(source, path);
      if (path) this.#readers.set(path, () => this.#readTexture(source));
    }
    return this.#texturePaths.get(source);
  }

  #readTexture(source: string): Uint8Array {
    const bytes = this.#gameFiles.bytes(source);
    if (!bytes) throw new CannotRunError(`${source} could be read a moment ago, but no longer`, { hint: 'Run again.' });
    return bytes;
  }
}
