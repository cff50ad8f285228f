/** The scene that `retorque render` and the preview share. It runs in a browser, and is no part of `retorque/gfx`. */
import type { Engine } from '../../shadergen/engine/engines.ts';
import type { MaterialInstance } from '../core/material/material.ts';
import { memo } from '../core/memo.ts';
import { inEngineFormat } from '../core/mesh/engine-formats.ts';
import { type Shape, shape } from '../core/mesh/shapes.ts';
import type { PortMaterial } from '../core/port/format.ts';
import { findMaterial } from '../core/port/lookup.ts';
import { addScaled, cross, type Vec3 } from '../core/scene/matrix.ts';
import type { Camera, Color, Fog, Light } from '../core/scene/scene.ts';
import type { TextureHandle } from '../core/texture/handle.ts';
import type { Gfx } from '../webgpu/gfx.ts';
import type { Mesh } from '../webgpu/mesh/mesh.ts';
import type { Port } from '../webgpu/port.ts';
import type { RenderObject } from '../webgpu/render/frame.ts';
import { Backdrop } from './backdrop.ts';
import { type Background, parseBackground } from './background.ts';
import { type PaintedName, paintStandIn, standInVertexShade } from './stand-ins.ts';
import { ViewedMaterial } from './viewed-material.ts';

/** Where the camera stands, looking at the origin. At yaw 0 it is on the -Y side. Angles are in radians. */
export interface Orbit {
  readonly yaw: number;
  readonly pitch: number;
  readonly distance: number;
}

export interface ViewSettings {
  /** Default `sphere`. */
  readonly mesh?: Shape | undefined;
  readonly time?: number | undefined;
  /** Default `checker`. */
  readonly background?: Background | undefined;
  /** Default: {@link DEFAULT_ORBITS}. */
  readonly orbit?: Orbit | undefined;
  /** Default: a sun of 0.7 from the front, above and to the left. */
  readonly lights?: readonly Light[] | undefined;
  readonly ambient?: Color | undefined;
  /** Default: none. */
  readonly fog?: Fog | null | undefined;
  readonly visibility?: number | undefined;
}

/** Each shows its shape whole, with some background round it. The plane is seen square on. */
export const DEFAULT_ORBITS: Readonly<Record<Shape, Orbit>> = {
  sphere: { yaw: 0, pitch: 0.35, distance: 3.4 },
  cube: { yaw: 0.6, pitch: 0.5, distance: 5.4 },
  torus: { yaw: 0, pitch: 0.85, distance: 3.4 },
  plane: { yaw: 0, pitch: Math.PI / 2, distance: 3.2 },
};

const FIELD_OF_VIEW = 0.7;
const SUN: readonly Light[] = [{ color: [0.7, 0.7, 0.7], direction: [0.48, 0.6, -0.64] }];
const LAMPS: readonly Light[] = [
  { color: [0.8, 0.7, 0.5], position: [-1, -1.4, 1.2], range: 2.4 },
  { color: [0.3, 0.5, 0.8], position: [1.8, -1, 0.6], range: 2.4 },
];

/** The field of view spans the shorter side, so that the shape fits a tall target too. */
function cameraOf({ yaw, pitch, distance }: Orbit, aspect: number): Camera {
  const forward: Vec3 = [-Math.sin(yaw) * Math.cos(pitch), Math.cos(yaw) * Math.cos(pitch), -Math.sin(pitch)];
  const right: Vec3 = [Math.cos(yaw), Math.sin(yaw), 0];
  const columns = [right, forward, cross(right, forward), addScaled([0, 0, 0], forward, -distance)];
  return {
    transform: [...[0, 1, 2].flatMap((row) => columns.map((column) => column[row]!)), 0, 0, 0, 1],
    fieldOfView: 2 * Math.atan(Math.tan(FIELD_OF_VIEW / 2) / Math.min(1, aspect)),
    far: 100,
  };
}

/**
 * Shows materials on a shape before a background. What it makes is freed with its `Gfx`.
 *
 * @example
 * const viewer = await Viewer.open(gfx);
 * const viewed = await viewer.load(port, 'Glass');
 * viewer.draw(target, viewed, { mesh: 'torus', time: 2 });
 */
export class Viewer {
  readonly #meshes = new Map<string, Mesh>();
  readonly #painted = new Map<PaintedName, TextureHandle>();

  private constructor(
    private readonly gfx: Gfx,
    private readonly backdrop: Backdrop,
  ) {}

  static async open(gfx: Gfx): Promise<Viewer> {
    return new Viewer(gfx, await Backdrop.create(gfx));
  }

  /** The caller disposes of it. */
  async load(port: Port, material: string | PortMaterial, variant?: string): Promise<ViewedMaterial> {
    const instance = (await port.material(material, { variant })) as MaterialInstance;
    const entry = typeof material === 'string' ? findMaterial(port.manifest, material) : material;
    return new ViewedMaterial(instance, standInVertexShade(entry), (name) =>
      memo(this.#painted, name, () => this.gfx.createTexture(paintStandIn(name))),
    );
  }

  /** A shape in an engine's vertex format. It stays the viewer's. `shade` is a grey for its vertices. */
  mesh(name: Shape, engine: Engine, shade = 1): Mesh {
    return memo(this.#meshes, `${name} ${engine.title} ${shade}`, () => {
      const geometry = shape(name);
      const colors = Array.from({ length: (geometry.positions.length / 3) * 4 }, (_, i) => (i % 4 < 3 ? shade : 1));
      return this.gfx.createMesh(inEngineFormat({ ...geometry, colors }, engine));
    });
  }

  /** The target needs the usages `RENDER_ATTACHMENT` and `COPY_SRC`. */
  draw(target: GPUTexture, viewed: ViewedMaterial, settings: ViewSettings = {}): void {
    const { material, needsLamps } = viewed;
    const { mesh = 'sphere', time = 0, lights = needsLamps ? LAMPS : SUN, visibility = 1 } = settings;
    viewed.update(time);
    const object = { mesh: this.mesh(mesh, material.engine, viewed.vertexShade), material, visibility };
    this.drawObjects(target, [object], { ...settings, lights });
  }

  /** Any objects, or none, with the same camera, light and background. */
  drawObjects(target: GPUTexture, objects: readonly RenderObject[], settings: ViewSettings = {}): void {
    const { mesh = 'sphere', time = 0, background = parseBackground('checker'), lights = SUN, ambient } = settings;
    this.gfx.render({
      target,
      camera: cameraOf(settings.orbit ?? DEFAULT_ORBITS[mesh], target.width / target.height),
      time,
      lights,
      ...(ambient && { ambient }),
      fog: settings.fog ?? null,
      objects,
      delegates: [this.backdrop.delegate(background, target)],
    });
  }
}
