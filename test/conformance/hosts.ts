import type { Browser, Page } from 'playwright-core';
import { type Dawn, openDawn } from '../../gfx/node/dawn.ts';
import type { CompiledProgram } from '../../shadergen/program.ts';
import { launchBrowser } from '../support/browser.ts';
import type { Expectation } from './choose-scenes.ts';
import { drawWebGl, openWebGlPage } from './draw-webgl.ts';
import { drawWebGpu } from './draw-webgpu.ts';
import { compare, describeDifference, isMatch } from './picture.ts';
import type { Scene } from './scene.ts';

export const DRAWN_TARGETS = ['wgsl', 'glsl'] as const;
export type DrawnTarget = (typeof DRAWN_TARGETS)[number];

export interface Drawing {
  readonly target: DrawnTarget | 'hlsl9';
  /** One for each scene; none if the host refused the code. */
  readonly pictures: readonly Float32Array[];
  readonly refusal?: string;
}

/** What is wrong with a drawing; nothing if it matches in every scene. */
export function faultsOf({ target, pictures, refusal }: Drawing, expectations: readonly Expectation[]): string[] {
  if (refusal !== undefined) return [`${target} is refused: ${refusal}`];
  return expectations.flatMap(({ scene, picture }, i) => {
    const difference = compare(picture, pictures[i]!);
    return isMatch(difference) ? [] : [`${target}, scene ${scene.number}: ${describeDifference(difference)}`];
  });
}

/** WebGPU on Dawn, and WebGL 2 in Chromium. */
export class Hosts {
  private constructor(
    private readonly dawn: Dawn,
    private readonly browser: Browser,
    private readonly page: Page,
  ) {}

  static async open(): Promise<Hosts> {
    const dawn = await openDawn();
    let browser: Browser | undefined;
    try {
      browser = await launchBrowser();
      return new Hosts(dawn, browser, await openWebGlPage(browser));
    } catch (error) {
      await browser?.close();
      dawn.close();
      throw error;
    }
  }

  draw(
    { outputs, reflection }: CompiledProgram,
    scenes: readonly Scene[],
    targets: readonly DrawnTarget[] = DRAWN_TARGETS,
  ): Promise<Drawing[]> {
    const code = (target: DrawnTarget, stage?: string): string => {
      const file = outputs[target]?.find((one) => one.stage === stage);
      if (!file) throw new Error('the compiler left the target out');
      return file.contents as string;
    };
    const attempt = async (target: DrawnTarget, draw: () => Promise<Float32Array[]>): Promise<Drawing[]> => {
      try {
        return targets.includes(target) ? [{ target, pictures: await draw() }] : [];
      } catch (error) {
        if (this.page.isClosed()) throw error;
        const refusal = (error as Error).message.split('\n')[0]!.replace('page.evaluate: Error: ', '');
        return [{ target, pictures: [], refusal }];
      }
    };
    const glsl = attempt('glsl', () =>
      drawWebGl(this.page, { vertex: code('glsl', 'vertex'), pixel: code('glsl', 'pixel') }, reflection!, scenes),
    );
    const wgsl = attempt('wgsl', () => drawWebGpu(this.dawn.device, code('wgsl'), reflection!, scenes, glsl));
    return Promise.all([wgsl, glsl]).then((drawings) => drawings.flat());
  }

  async close(): Promise<void> {
    await this.browser.close();
    this.dawn.close();
  }
}
