import { transfer } from 'comlink';
import { decodeImage, MemoryFileSystem } from '../../../assets/api.ts';
import type { PortMaterial, ViewSettings } from '../../../gfx/api/viewer.ts';
import type { BlendOp } from '../../../materials/api/fields.ts';
import { openGameFiles, port } from '../../../materials/api/games.ts';
import {
  GALLERY_ART,
  GALLERY_OPS,
  type GalleryParameters,
  galleryMaterialName,
  galleryScript,
  SKY_SCRIPT,
} from '../../gallery.ts';
import { serialQueue } from '../../scheduling.ts';
import { Renderer, type RenderRequest } from '../draw/renderer.ts';
import { bundleOf } from '../game/bundle.ts';
import { ProgramCache } from '../game/program-cache.ts';
import { captureLayers, historyAt, type LayerCapture, type PixelHistory, sourceMaterial } from './probe.ts';
import { SCENES } from './scenes.ts';
import { paintedTextures, SCENE_TEXTURES } from './textures.ts';

/** All that decides the gallery's pictures. */
export interface GalleryView {
  readonly parameters: GalleryParameters;
  /** Counts the user's own textures; 0 for the scene's. */
  readonly ownTexture: number;
  readonly settings: ViewSettings;
  readonly width: number;
  readonly height: number;
}

const OWN_TEXTURE = 'own.png';

async function download(path: string): Promise<[string, Uint8Array]> {
  const response = await fetch(`gallery/${path}`);
  if (!response.ok) throw new Error(`gallery/${path} gave status ${response.status}`);
  return [path, new Uint8Array(await response.arrayBuffer())];
}

function requestFor(op: BlendOp, { parameters, settings, width, height }: GalleryView): RenderRequest {
  return { material: galleryMaterialName(op), layers: SCENES[parameters.scene], settings, width, height };
}

/** These textures do not tile, so wrapping would bleed each edge into the opposite one. The sphere repeats along u. */
function withoutSeams(material: PortMaterial): PortMaterial {
  const passes = material.passes.map((pass) => {
    const addressModeU = pass.textures.some(({ kind }) => kind === 'cube') ? 'repeat' : 'clamp-to-edge';
    const edges = { addressModeU, addressModeV: 'clamp-to-edge' } as const;
    return {
      ...pass,
      textures: pass.textures.map((texture) => ({ ...texture, state: { ...texture.state, ...edges } })),
    };
  });
  return { ...material, passes };
}

/** Ports and draws the blend ops. */
export class GalleryWorker {
  readonly #enqueue = serialQueue();
  readonly #renderer = new Renderer();
  readonly #programs = new ProgramCache();
  readonly #files = new MemoryFileSystem(paintedTextures());
  #preparedFor = '';
  #capture: { key: string; parts: LayerCapture } | undefined;

  /** Null, or why there is no WebGPU. */
  async start(): Promise<string | null> {
    const [reason, art] = await Promise.all([this.#renderer.start(), Promise.all(GALLERY_ART.map(download))]);
    for (const [path, bytes] of art) this.#files.write(path, bytes);
    return reason;
  }

  /** Rejects, and keeps the one before, if the file is no flat image. Its format is told from its contents. */
  async setOwnTexture(bytes: Uint8Array): Promise<void> {
    const { dimension } = await decodeImage(bytes);
    if (dimension !== '2d') throw new Error('it is a cube map or a volume, not a flat image');
    this.#files.write(OWN_TEXTURE, bytes);
  }

  /** A picture for each of {@link GALLERY_OPS}. */
  draw(view: GalleryView): Promise<ImageBitmap[]> {
    return this.#enqueue(async () => {
      await this.#prepare(view);
      const pictures = await Promise.all(GALLERY_OPS.map((op) => this.#renderer.draw(requestFor(op, view))));
      return transfer(pictures, pictures);
    });
  }

  probe(view: GalleryView, op: BlendOp, x: number, y: number): Promise<PixelHistory> {
    return this.#enqueue(async () => {
      await this.#prepare(view);
      const key = JSON.stringify([view, op]);
      if (this.#capture?.key !== key)
        this.#capture = { key, parts: await captureLayers(this.#renderer, requestFor(op, view)) };
      return historyAt(this.#capture.parts, x, y, view.parameters.alphaTest ? view.parameters.alphaRef : 0);
    });
  }

  async #prepare({ parameters, ownTexture }: GalleryView): Promise<void> {
    const key = JSON.stringify([parameters, ownTexture]);
    if (key === this.#preparedFor) return;
    const texture = ownTexture ? OWN_TEXTURE : SCENE_TEXTURES[parameters.scene];
    this.#files.write(
      'materials.cs',
      SKY_SCRIPT + GALLERY_OPS.map((op) => galleryScript(op, parameters, texture)).join(''),
    );
    const { game, options } = openGameFiles(this.#files, { dialect: 'tgea1.8', targets: ['wgsl'] });
    const ported = await port(game, { ...options, compile: this.#programs.compile });
    const bundle = bundleOf(ported);
    if (!bundle) throw new Error(ported.outcomes[0]!.reasons[0]);
    const { manifest, files } = bundle;
    const materials = [...manifest.materials, sourceMaterial(manifest.materials[0]!)].map(withoutSeams);
    const { isLoaded, diagnostics } = await this.#renderer.load({ manifest: { ...manifest, materials }, files }, false);
    if (!isLoaded) throw new Error(diagnostics[0]!.message);
    this.#preparedFor = key;
  }
}
