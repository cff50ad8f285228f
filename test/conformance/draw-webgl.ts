/** Draws the `glsl` target in a browser, as a host that knows only the reflection would. */
import type { Browser, Page } from 'playwright-core';
import type { ConstantReflection, Reflection } from '../../shadergen/reflection.ts';
import { constantValue, interleavedVertices, targetCount } from './host-inputs.ts';
import { CLEAR, type Scene, VERTEX_COUNT } from './scene.ts';
import { drawInPage } from './webgl-page.ts';

export async function openWebGlPage(browser: Browser): Promise<Page> {
  const page = await browser.newPage();
  // tsx wraps functions in this helper, which does not travel with them.
  await page.evaluate('globalThis.__name = (wrapped) => wrapped');
  return page;
}

/** Direct3D 9 samples a pixel at its corner, and WebGL's viewport cannot move by half a pixel to do the same. */
function shiftedByHalfAPixel(vertex: string): string {
  return `${vertex.replace(/\bvoid\s+main\s*\(/, 'void conformanceMain(')}
uniform vec2 conformanceShift;
void main() { conformanceMain(); gl_Position.xy += conformanceShift * gl_Position.w; }`;
}

function columnByColumn({ rows, columns }: ConstantReflection, values: readonly number[]): number[] {
  return values.map((_, i) => {
    const within = i % (rows * columns);
    return values[i - within + (within % rows) * columns + Math.floor(within / rows)]!;
  });
}

/** A picture for each scene. Throws what the browser objects to. */
export function drawWebGl(
  page: Page,
  code: { vertex: string; pixel: string },
  reflection: Reflection,
  scenes: readonly Scene[],
): Promise<Float32Array[]> {
  return page.evaluate(drawInPage, {
    vertex: shiftedByHalfAPixel(code.vertex),
    pixel: code.pixel,
    reflection,
    targets: targetCount(reflection),
    vertexCount: VERTEX_COUNT,
    clear: CLEAR.map((byte) => byte / 255),
    frames: scenes.map((scene) => ({
      size: scene.size,
      clearDepth: scene.clearDepth,
      vertices: interleavedVertices(reflection, scene),
      constants: reflection.constants.map((constant) =>
        columnByColumn(constant, constantValue(constant, reflection.constants, scene)),
      ),
      textures: reflection.samplers.map((sampler) => scene.texture(sampler, sampler.dimension)),
    })),
  });
}
