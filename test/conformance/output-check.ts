/** Gives our output in every target to its validator. */
import { type Dawn, openDawn } from '../../gfx/node/dawn.ts';
import { compileGuarded } from '../../materials/port/compile.ts';
import { validatePrograms } from '../../shadergen/node/validate.ts';
import type { WrittenFile } from '../../shadergen/node/validation.ts';
import { type CompiledProgram, TARGETS, type Target } from '../../shadergen/program.ts';
import type { Reflection } from '../../shadergen/reflection.ts';
import { compileDirect3d, firstError, profileOf } from './draw-d3d9.ts';
import { describeErrors, type Subject } from './judge.ts';
import type { Reference } from './reference/reference.ts';
import type { Finding, Result } from './report.ts';

/**
 * Throws unless the validators of these targets refuse nonsense. A lost WebGPU device reports no errors at all, so its
 * silence alone proves nothing.
 */
export async function checkValidators(device: GPUDevice, targets: readonly Target[], path?: string): Promise<void> {
  const files = targets.map(
    (target) => ({ target, path: target, stage: 'pixel', contents: 'nonsense' }) as WrittenFile,
  );
  const reflection = { entryPoints: { vertex: null, pixel: 'main' } } as Reflection;
  const { diagnostics, missingTools } = await validatePrograms([{ files, reflection }], { device, path });
  if (missingTools.length > 0) throw new Error(`this needs ${missingTools.join(' and ')}`);
  const silent = targets.filter((target) => !diagnostics.some(({ file }) => file === target));
  if (silent.length > 0) throw new Error(`the validator of ${silent.join(' and of ')} accepts nonsense`);
}

/** A target may be absent only if a warning says so. */
export function judgeAbsentTargets({ outputs, diagnostics }: CompiledProgram, targets: readonly Target[]): Result {
  const warningOf = (target: Target): string | undefined =>
    diagnostics.find(({ message }) => message.startsWith(`no ${target} was written`))?.message;
  const absent = targets.filter((target) => !outputs[target]?.length);
  return {
    outcome: absent.every(warningOf) ? 'valid' : 'invalid',
    details: absent.map((target) => warningOf(target) ?? `${target} is left out without a warning`),
  };
}

/** What Microsoft's compiler objects to in our `hlsl` and `hlsl9`. Its crash on them counts against us. */
export async function hlslFaults(
  reference: Reference,
  { outputs }: CompiledProgram,
  shaderModel: number | undefined,
): Promise<string[]> {
  const faults: string[] = [];
  for (const target of ['hlsl', 'hlsl9'] as const) {
    for (const { stage, suffix, contents } of outputs[target] ?? []) {
      const legacy = target === 'hlsl9';
      const profile = legacy ? profileOf(stage!, shaderModel) : `${stage![0]}s_5_0`;
      try {
        const { ok, log } = await reference.compile({ source: contents as string, profile, legacy });
        if (!ok) faults.push(`${target}${suffix}: ${firstError(log).text}`);
      } catch (error) {
        faults.push(`${target}${suffix}: the reference failed on it: ${(error as Error).message}`);
      }
    }
  }
  return faults;
}

export class OutputCheck {
  private constructor(
    private readonly reference: Reference,
    private readonly dawn: Dawn,
  ) {}

  static async open(reference: Reference): Promise<OutputCheck> {
    const dawn = await openDawn();
    try {
      await checkValidators(dawn.device, ['wgsl', 'glsl', 'spirv']);
    } catch (error) {
      dawn.close();
      throw error;
    }
    return new OutputCheck(reference, dawn);
  }

  async judge({ name, request }: Subject): Promise<Finding> {
    const theirs = await compileDirect3d(this.reference, request).catch((error: Error) => error);
    if (theirs instanceof Error) return { name, outcome: 'reference failed', details: [theirs.message] };
    if (typeof theirs === 'string') return { name, outcome: 'not Direct3D 9', details: [theirs] };
    const compiled = await compileGuarded({ ...request, targets: TARGETS });
    return { name, ...(await this.check(compiled, TARGETS, request.shaderModel)) };
  }

  /** `targets` are those that the program was compiled for. */
  async check(compiled: CompiledProgram, targets: readonly Target[], shaderModel?: number): Promise<Result> {
    if (!compiled.ok) return { outcome: 'not compiled', details: describeErrors(compiled) };
    const { outputs, reflection } = compiled;
    const { device } = this.dawn;
    const files = targets.flatMap((target) =>
      (outputs[target] ?? []).map((file) => ({ ...file, target, path: target + file.suffix })),
    );
    const [{ diagnostics, missingTools }, inHlsl] = await Promise.all([
      validatePrograms([{ files, reflection: reflection! }], { device }),
      hlslFaults(this.reference, compiled, shaderModel),
    ]);
    if (missingTools.length > 0) throw new Error(`this needs ${missingTools.join(' and ')}`);
    await checkValidators(device, ['wgsl']);
    const faults = [...diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`), ...inHlsl];
    return faults.length > 0 ? { outcome: 'invalid', details: faults } : judgeAbsentTargets(compiled, targets);
  }

  close(): void {
    this.dawn.close();
  }
}
