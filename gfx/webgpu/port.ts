import type { SamplerReflection } from '../../shadergen/reflection.ts';
import { GfxError } from '../core/errors.ts';
import { type Material, MaterialInstance } from '../core/material/material.ts';
import { MaterialPass } from '../core/material/material-pass.ts';
import { memo } from '../core/memo.ts';
import { inEngineFormat } from '../core/mesh/engine-formats.ts';
import type { Geometry } from '../core/mesh/geometry.ts';
import type { FileReader } from '../core/port/file-reader.ts';
import type { PassTexture, PortManifest, PortMaterial } from '../core/port/format.ts';
import {
  engineOfPort,
  findCubemap,
  findMaterial,
  findProgram,
  isForShapes,
  passesOf,
  programOfShader,
} from '../core/port/lookup.ts';
import { readText } from '../core/port/manifest.ts';
import { linearSpaceOf } from '../core/scene/linear-light.ts';
import type { TextureBinding } from '../core/shader/constant-buffer.ts';
import type { CompiledShader, Program } from '../core/shader/program.ts';
import { samplerBlock } from '../core/state/sampler-state.ts';
import type { TextureHandle } from '../core/texture/handle.ts';
import type { Context } from './device/context.ts';
import { GpuMesh, type Mesh } from './mesh/mesh.ts';
import { compileWgsl } from './program.ts';
import { FileTextures } from './texture/file-textures.ts';

/** A ported game. Its files are read as they are first needed. Names are matched in any letter case. */
export interface Port {
  readonly manifest: PortManifest;
  /** A new instance of a material, found by its name or else by its `mapTo`, or given as its entry in the manifest. */
  material(name: string | PortMaterial, options?: { readonly variant?: string | undefined }): Promise<Material>;
  /** The program of a ShaderData. */
  shader(name: string): Promise<Program>;
  /** Makes further programs known, for materials that are given as entries. An id that the port has keeps its meaning. */
  addPrograms(programs: PortManifest['programs']): void;
  /** A handle to the texture at a path from `port.json`, or to the cube map of six (+X, -X, +Y, -Y, +Z, -Z). */
  texture(path: string | readonly string[]): Promise<TextureHandle>;
  /** A handle to the cube map of a CubemapData, such as a level's sky. */
  cubemap(name: string): Promise<TextureHandle>;
  /** A mesh with tangents, in the vertex format that this game's shaders expect. */
  mesh(geometry: Geometry): Mesh;
  /** Frees every texture read from the port. */
  dispose(): void;
}

export class LoadedPort implements Port {
  readonly #programs = new Map<string, Promise<CompiledShader>>();
  readonly #textures: FileTextures;
  #manifest: PortManifest;

  constructor(
    private readonly context: Context,
    private readonly read: FileReader,
    manifest: PortManifest,
  ) {
    this.#manifest = manifest;
    this.#textures = new FileTextures(context, read, engineOfPort(manifest));
  }

  get manifest(): PortManifest {
    return this.#manifest;
  }

  async material(
    name: string | PortMaterial,
    { variant }: { readonly variant?: string | undefined } = {},
  ): Promise<MaterialInstance> {
    const entry = typeof name === 'string' ? findMaterial(this.manifest, name) : name;
    const engine = engineOfPort(this.manifest);
    const sources = passesOf(entry, variant);
    const shaders = await Promise.all(sources.map((pass) => this.#program(pass.program)));
    const passes = sources.map((pass, i) => {
      const label = `material '${entry.name}'${sources.length > 1 ? `, pass ${i + 1}` : ''}`;
      return new MaterialPass(shaders[i]!, pass, engine, label, isForShapes(entry, variant));
    });
    // All that can throw is done before the first texture is claimed.
    const wanted = passes.flatMap(({ constants }, i) =>
      sources[i]!.textures.map((source) => {
        return {
          constants,
          source,
          target: constants.shader.sampler(source.sampler),
          block: samplerBlock(source.state),
        };
      }),
    );
    const owned: TextureHandle[] = [];
    await Promise.all(
      wanted.map(async ({ constants, source, target, block }) => {
        const texture = target && (await this.#passTexture(source, target, constants.label));
        if (!texture) return;
        constants.bindTexture(target, texture, block);
        if (typeof texture !== 'string') owned.push(texture);
      }),
    );
    if (passes.length === 0) {
      this.context.report('warning', 'empty-material', `material '${entry.name}' has no passes, so it draws nothing`);
    }
    return new MaterialInstance(entry.name, entry.bin, engine, passes, owned);
  }

  async shader(name: string): Promise<Program> {
    const program = await this.#program(programOfShader(this.manifest, name));
    const space = linearSpaceOf(engineOfPort(this.manifest));
    if (space) this.context.linearPrograms.set(program, space);
    return program;
  }

  addPrograms(programs: PortManifest['programs']): void {
    this.#manifest = { ...this.#manifest, programs: { ...programs, ...this.#manifest.programs } };
  }

  texture(path: string | readonly string[]): Promise<TextureHandle> {
    return typeof path === 'string' ? this.#textures.file(path, '2d') : this.#textures.cube(path);
  }

  async cubemap(name: string): Promise<TextureHandle> {
    const source = findCubemap(this.manifest, name);
    if (source.kind === 'special') throw new GfxError(`cube map '${name}' is dynamic, so the port has no image of it`);
    return source.kind === 'cube' ? this.#textures.cube(source.faces) : this.#textures.file(source.path, 'cube');
  }

  mesh(geometry: Geometry): Mesh {
    return new GpuMesh(this.context, inEngineFormat(geometry, engineOfPort(this.manifest)));
  }

  dispose(): void {
    this.#textures.dispose();
    this.#programs.clear();
  }

  #program(id: string): Promise<CompiledShader> {
    return memo(this.#programs, id, () => {
      const loading = this.#loadProgram(id);
      // A read that failed may work at the next try.
      loading.catch(() => this.#programs.delete(id));
      return loading;
    });
  }

  async #loadProgram(id: string): Promise<CompiledShader> {
    const { outputs, reflection } = findProgram(this.manifest, id);
    const path = outputs.wgsl?.[0];
    if (!path) throw new GfxError(`program '${id}' has no WGSL: port the game with the target 'wgsl'`);
    return compileWgsl(this.context, { name: id, wgsl: await readText(this.read, path), reflection });
  }

  /** Null for a sampler that the script leaves to the game's code. */
  async #passTexture(source: PassTexture, target: SamplerReflection, owner: string): Promise<TextureBinding | null> {
    const { dimension, name } = target;
    const placeholder = (rule: string, why: string): Promise<TextureHandle> => {
      this.context.report('warning', rule, `a placeholder is drawn for '$${name}' of ${owner}: ${why}`);
      return this.#textures.placeholder(dimension);
    };
    if (source.kind === 'special') return source.name;
    if (source.kind === 'missing') {
      return source.name ? placeholder('missing-texture', `the game has no texture '${source.name}'`) : null;
    }
    const handle = await (source.kind === 'cube'
      ? this.#textures.cube(source.faces)
      : this.#textures.file(source.path, dimension));
    if (handle.dimension === dimension) return handle;
    const why = `it is a ${dimension} sampler, but the script gives it a ${handle.dimension} texture`;
    handle.dispose();
    return placeholder('texture-shape', why);
  }
}
