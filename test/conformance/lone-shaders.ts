/** Gives each HLSL file of a folder alone to both compilers, and our output in every target to its validator. */

import { GameFiles } from '../../assets/files/game-files.ts';
import { DiskFileSystem } from '../../assets/node/disk-file-system.ts';
import { openDawn } from '../../gfx/node/dawn.ts';
import { compileGuarded } from '../../materials/port/compile.ts';
import { validatePrograms } from '../../shadergen/node/validate.ts';
import { type CompiledProgram, type ProgramRequest, TARGETS } from '../../shadergen/program.ts';
import type { Stage } from '../../shadergen/reflection.ts';
import { compileDirect3d, compileStage, firstError, profileOf } from './draw-d3d9.ts';
import { describeErrors } from './judge.ts';
import { openReference, type Reference, type Shader } from './reference/reference.ts';
import type { Finding } from './report.ts';

/** Errors that say a profile ran out of registers or instructions. */
const HARDWARE_LIMIT = /error X(4505|4507|4550|5608|5609|5426)\b/;

/** Checks every target of compiled programs. */
export class OutputCheck {
  private constructor(
    readonly reference: Reference,
    private readonly device: GPUDevice,
  ) {}

  static async open(): Promise<OutputCheck> {
    const { device } = await openDawn();
    return new OutputCheck(openReference(), device);
  }

  async judge(name: string, request: ProgramRequest): Promise<Finding> {
    const theirs = await compileDirect3d(this.reference, request);
    if (typeof theirs === 'string') return { name, outcome: 'not Direct3D 9', details: [theirs] };
    return this.check(name, await compileGuarded({ ...request, targets: TARGETS }), request.shaderModel);
  }

  async check(name: string, compiled: CompiledProgram, shaderModel?: number): Promise<Finding> {
    if (!compiled.ok) return { name, outcome: 'not compiled', details: describeErrors(compiled) };
    const { outputs, reflection } = compiled;
    const files = TARGETS.flatMap((target) =>
      (outputs[target] ?? []).map((file) => ({ ...file, target, path: target + file.suffix })),
    );
    const [{ diagnostics, missingTools }, hlslFaults] = await Promise.all([
      validatePrograms([{ files, reflection: reflection! }], { device: this.device }),
      this.#checkHlsl(compiled, shaderModel),
    ]);
    if (missingTools.length > 0) throw new Error(`this needs ${missingTools.join(' and ')}`);
    const faults = [...diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`), ...hlslFaults];
    if (faults.length > 0) return { name, outcome: 'invalid', details: faults };
    const absent = TARGETS.filter((target) => !outputs[target]);
    const reasons = compiled.diagnostics.filter(({ message }) => absent.some((target) => message.includes(target)));
    const details = absent.length > 0 ? [`without ${absent.join(', ')}`, ...reasons.map(({ message }) => message)] : [];
    return { name, outcome: 'valid', details };
  }

  async close(): Promise<void> {
    await this.reference.close();
    this.device.destroy();
  }

  async #checkHlsl({ outputs, reflection }: CompiledProgram, shaderModel: number | undefined): Promise<string[]> {
    const faults: string[] = [];
    for (const target of ['hlsl', 'hlsl9'] as const) {
      for (const file of outputs[target] ?? []) {
        for (const stage of ['vertex', 'pixel'] as const) {
          const wgslEntry = reflection!.entryPoints[stage];
          if (wgslEntry === null || (file.stage ?? stage) !== stage) continue;
          const legacy = target === 'hlsl9';
          const { ok, log } = await this.reference.compile({
            source: file.contents as string,
            profile: legacy ? profileOf(stage, shaderModel) : `${stage[0]}s_5_0`,
            entry: file.stage ? 'main' : wgslEntry,
            legacy,
          });
          if (!ok) faults.push(`${target}${file.suffix}: ${firstError(log).text}`);
        }
      }
    }
    return faults;
  }
}

/** Files do not say which stage they are, so the first profile that takes one decides. */
async function askMicrosoft(reference: Reference, request: ProgramRequest): Promise<{ stage: Stage; shader: Shader }> {
  const source = request.source!;
  const looksLikeVertex = /V(_\w+)?\.hlsl$|vert|vs\./.test(source.path.split('/').at(-1)!);
  const stages: Stage[] = looksLikeVertex ? ['vertex', 'pixel'] : ['pixel', 'vertex'];
  const refusals: { stage: Stage; shader: Shader }[] = [];
  for (const model of [3, 2]) {
    for (const stage of stages) {
      const shader = await compileStage(reference, source, profileOf(stage, model), request);
      if (shader.ok) return { stage, shader };
      refusals.push({ stage, shader });
    }
  }
  return refusals[0]!;
}

async function judgeShader(outputs: OutputCheck, request: ProgramRequest): Promise<Finding> {
  const name = request.source!.path;
  const { stage, shader } = await askMicrosoft(outputs.reference, request);
  const compiled = await compileGuarded({ ...request, targets: TARGETS });
  if (shader.ok) {
    if (!compiled.ok || compiled.reflection!.entryPoints[stage] !== null) return outputs.check(name, compiled);
    return { name, outcome: 'invalid', details: [`it was not taken for a ${stage} shader`] };
  }
  const theirs = firstError(shader.log);
  const ours = compiled.diagnostics.find(({ severity }) => severity === 'error');
  if (!ours)
    return {
      name,
      outcome: HARDWARE_LIMIT.test(theirs.text) ? 'beyond Direct3D 9' : 'wrongly accepted',
      details: [theirs.text],
    };
  if (theirs.line === undefined || (ours.file === theirs.file && ours.line === theirs.line)) {
    return { name, outcome: 'refused alike', details: [] };
  }
  return { name, outcome: 'refused elsewhere', details: [theirs.text, ...describeErrors(compiled)] };
}

export async function* judgeLoneShaders(folder: string, isWanted: (name: string) => boolean): AsyncGenerator<Finding> {
  const files = new GameFiles(new DiskFileSystem(folder));
  const outputs = await OutputCheck.open();
  try {
    for (const path of files.allPaths().filter((path) => /\.hlsl$/i.test(path) && isWanted(path))) {
      const source = files.source(path);
      if (!source || !/\bmain\s*\(/.test(source.text)) continue;
      yield await judgeShader(outputs, { source, defines: { TORQUE_SM: '30' }, resolveInclude: files.resolveInclude });
    }
  } finally {
    await outputs.close();
  }
}
