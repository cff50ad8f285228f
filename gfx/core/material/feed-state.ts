import { IDENTITY, invertAffine, type Matrix } from '../scene/matrix.ts';
import type { Light } from '../scene/scene.ts';
import { checkTransform, type View } from '../scene/view.ts';
import type { TextureHandle } from '../texture/handle.ts';

/** What the engine's constants take from the object being drawn. */
export interface Placement {
  /** Object to world space. Default: none. */
  readonly transform?: Matrix;
  /** The object's fade, from 0 to 1. Default 1. */
  readonly visibility?: number;
  /** In place of the scene's. */
  readonly lights?: readonly Light[];
  /** Special textures of this object alone, such as its `$lightmap`, by name. */
  readonly textures?: Readonly<Record<string, TextureHandle>>;
}

/** The view and the object from which constants are being fed. One serves a whole frame, to spare the collector. */
export class FeedState {
  /** A copy, so that the maths meets one kind of array whatever the game passes. */
  readonly objectToWorld = new Float64Array(16);
  visibility = 1;
  lights: readonly Light[] = [];
  readonly #worldToObject = new Float64Array(16);
  #inverted = false;

  constructor(readonly view: View) {}

  place({ transform = IDENTITY, visibility = 1, lights = this.view.lights }: Placement): void {
    checkTransform(transform, "an object's transform");
    for (let i = 0; i < 16; i++) this.objectToWorld[i] = transform[i]!;
    this.visibility = visibility;
    this.lights = lights;
    this.#inverted = false;
  }

  get worldToObject(): Matrix {
    if (!this.#inverted) invertAffine(this.objectToWorld, this.#worldToObject);
    this.#inverted = true;
    return this.#worldToObject;
  }
}
