/** Finds what blending did at a pixel by drawing the scene in parts. Every number is read back from the GPU. */

import { parseBackground } from '../../../gfx/api/settings.ts';
import type { PortMaterial } from '../../../gfx/api/viewer.ts';
import type { Renderer, RenderRequest } from '../draw/renderer.ts';

/** From 0 to 255. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

/** What one surface did to a pixel. */
export interface BlendStep {
  readonly layer: string;
  readonly outcome: 'blended' | 'alpha-test' | 'depth-test';
  readonly source: Rgba;
  readonly destination: Rgba;
  readonly result: Rgba;
}

export interface PixelHistory {
  readonly steps: readonly BlendStep[];
  readonly result: Rgba;
}

type Pixels = Uint8Array<ArrayBuffer>;

interface LayerPictures {
  readonly label: string;
  /** Alone and unblended. The two are equal just where it covers the background. */
  readonly onBlack: Pixels;
  readonly onWhite: Pixels;
  /** Unblended, after the layers before it. Where it is not as when alone, their depth has hidden it. */
  readonly onTop: Pixels;
  readonly after: Pixels;
}

/** A picture, drawn one layer at a time. */
export interface LayerCapture {
  readonly width: number;
  readonly background: Pixels;
  readonly layers: readonly LayerPictures[];
}

export const SOURCE_MATERIAL = 'Source';

/** The same shader, with all that it gives written straight to the target. */
export function sourceMaterial(material: PortMaterial): PortMaterial {
  const passes = material.passes.map(({ state, ...pass }) => ({
    ...pass,
    state: { ...state, blend: null, alphaTest: state.alphaTest && { ...state.alphaTest, ref: 0 } },
  }));
  return { ...material, name: SOURCE_MATERIAL, passes };
}

export async function captureLayers(renderer: Renderer, request: RenderRequest): Promise<LayerCapture> {
  const { layers = [], settings } = request;
  const pictures: LayerPictures[] = [];
  for (const [index, layer] of layers.entries()) {
    const source = { ...layer, material: SOURCE_MATERIAL };
    const alone = (background: string): Promise<Pixels> =>
      renderer.pixels({
        ...request,
        layers: [source],
        settings: { ...settings, background: parseBackground(background) },
      });
    pictures.push({
      label: layer.label,
      onBlack: await alone('black'),
      onWhite: await alone('white'),
      onTop: await renderer.pixels({ ...request, layers: [...layers.slice(0, index), source] }),
      after: await renderer.pixels({ ...request, layers: layers.slice(0, index + 1) }),
    });
  }
  return { width: request.width, background: await renderer.pixels({ ...request, layers: [] }), layers: pictures };
}

/** `alphaRef` is 0 without an alpha test. */
export function historyAt(
  { width, background, layers }: LayerCapture,
  x: number,
  y: number,
  alphaRef: number,
): PixelHistory {
  const start = (y * width + x) * 4;
  const at = (pixels: Pixels): Rgba => [pixels[start]!, pixels[start + 1]!, pixels[start + 2]!, pixels[start + 3]!];
  const same = (a: Rgba, b: Rgba): boolean => a.every((value, channel) => value === b[channel]);
  const steps: BlendStep[] = [];
  let destination = at(background);
  for (const { label, onBlack, onWhite, onTop, after } of layers) {
    const [source, result] = [at(onBlack), at(after)];
    if (!same(source, at(onWhite))) continue;
    // The test sees alpha before it is rounded, so an alpha that reads as the reference may have failed it.
    const isDiscarded = source[3] < alphaRef || (source[3] === alphaRef && alphaRef > 0 && same(result, destination));
    const outcome = isDiscarded ? 'alpha-test' : same(source, at(onTop)) ? 'blended' : 'depth-test';
    steps.push({ layer: label, outcome, source, destination, result });
    destination = result;
  }
  return { steps, result: destination };
}
