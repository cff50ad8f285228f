import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileGuarded } from '../../materials/port/compile.ts';
import type { CompiledProgram, ProgramRequest } from '../../shadergen/program.ts';
import { chooseScenes, type Expectation, type SceneSearch } from './choose-scenes.ts';
import { compileDirect3d, drawDirect3d } from './draw-d3d9.ts';
import { DRAWN_TARGETS, type Drawing, faultsOf, Hosts } from './hosts.ts';
import { buildHlsl9, judgeHlsl9, type Original } from './judge-hlsl9.ts';
import { contactSheet, toBytes } from './picture.ts';
import type { Reference } from './reference/reference.ts';
import { type Finding, isFault, type Result } from './report.ts';

/** A vertex and a pixel shader to be drawn. */
export interface Subject {
  readonly name: string;
  readonly request: ProgramRequest;
}

export interface Verdict extends Finding {
  readonly expectations?: readonly Expectation[];
  readonly compiled?: CompiledProgram;
  readonly drawings?: readonly Drawing[];
}

/** Settings of Microsoft's compiler that must not change what a shader draws. */
const NEUTRAL_FLAGS = { 'without optimisation': 1 << 2, 'avoiding branches': 1 << 9, 'preferring branches': 1 << 10 };

export function describeErrors({ diagnostics }: CompiledProgram): string[] {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  return errors.slice(0, 2).map(({ file, line, message }) => `${file}:${line}: ${message}`);
}

/** Draws programs on Direct3D 9, WebGPU and WebGL 2, and compares the pictures. */
export class Judge {
  private constructor(
    private readonly reference: Reference,
    private readonly hosts: Hosts,
    private readonly search: SceneSearch,
  ) {}

  static async open(reference: Reference, search: SceneSearch): Promise<Judge> {
    return new Judge(reference, await Hosts.open(), search);
  }

  async judge({ name, request }: Subject): Promise<Verdict> {
    const expected = await this.#expect(request);
    if ('outcome' in expected && expected.outcome !== 'vacuous') return { name, ...expected };
    const compiled = await compileGuarded({ ...request, targets: [...DRAWN_TARGETS, 'hlsl9'] });
    if (!compiled.ok) {
      const known = 'outcome' in expected ? {} : { expectations: expected.expectations };
      return { name, ...known, outcome: 'not compiled', details: describeErrors(compiled) };
    }
    if ('outcome' in expected) return { name, ...expected };
    const { expectations } = expected;

    const drawings = await this.hosts.draw(
      compiled,
      expectations.map(({ scene }) => scene),
    );
    const details = drawings.flatMap((drawing) => faultsOf(drawing, expectations));
    const evidence = { name, expectations, compiled, drawings };
    const hlsl9Against = (original: Original): Promise<Result> =>
      judgeHlsl9(() => buildHlsl9(this.reference, request, compiled, original), compiled.diagnostics);
    if (details.length === 0) return { ...evidence, ...(await hlsl9Against(expected)) };
    if (drawings.some(({ refusal }) => refusal !== undefined)) return { ...evidence, outcome: 'invalid', details };
    const agreeing = await this.#agreeingBuild(request, expectations, drawings);
    if (!agreeing) return { ...evidence, outcome: 'mismatch', details };

    // Direct3D 9 has drawn the original in two ways, and hlsl9 may follow either.
    let hlsl9 = await hlsl9Against(expected);
    if (hlsl9.outcome === 'mismatch') hlsl9 = await hlsl9Against(agreeing);
    return {
      ...evidence,
      outcome: isFault(hlsl9) ? hlsl9.outcome : 'reference at odds',
      details: [...details, `both match Direct3D 9 compiled ${agreeing.setting}`, ...hlsl9.details],
    };
  }

  /** A quick form of {@link judge}, with one scene and one target: does another subject show this verdict's fault? */
  async showsFault(
    { request }: Subject,
    { outcome, details, expectations = [], drawings = [] }: Verdict,
  ): Promise<boolean> {
    const isSame = (text: string | undefined): boolean => text?.replace(/\d+/g, '') === details[0]!.replace(/\d+/g, '');
    const compiled = await compileGuarded({ ...request, targets: DRAWN_TARGETS });
    if (outcome === 'not compiled' ? !isSame(describeErrors(compiled)[0]) : !compiled.ok) return false;
    const program = await compileDirect3d(this.reference, request).catch(String);
    if (typeof program === 'string') return false;
    if (outcome === 'not compiled') return true;
    const target = drawings.find((drawing) => faultsOf(drawing, expectations).length > 0)?.target;
    if (!target || target === 'hlsl9') return false;
    const number = Number(/scene (\d+)/.exec(details[0]!)?.[1]);
    const { scene } = expectations.find(({ scene }) => scene.number === number) ?? expectations[0]!;
    const [floats, [drawing]] = await Promise.all([
      drawDirect3d(this.reference, program, scene),
      this.hosts.draw(compiled, [scene], [target]),
    ]);
    const [fault] = faultsOf(drawing!, [{ scene, picture: toBytes(floats) }]);
    return floats.every(Number.isFinite) && isSame(fault);
  }

  close(): Promise<void> {
    return this.hosts.close();
  }

  async #expect(request: ProgramRequest): Promise<Original | Result> {
    try {
      const program = await compileDirect3d(this.reference, request);
      if (typeof program === 'string') return { outcome: 'not Direct3D 9', details: [program] };
      const expectations = await chooseScenes(this.reference, program, this.search);
      return typeof expectations === 'string'
        ? { outcome: 'vacuous', details: [expectations] }
        : { program, expectations };
    } catch (error) {
      return { outcome: 'reference failed', details: [(error as Error).message] };
    }
  }

  /** If another build of the same source draws our picture, the fault is in Microsoft's optimiser or in Wine. */
  async #agreeingBuild(
    request: ProgramRequest,
    expectations: readonly Expectation[],
    drawings: readonly Drawing[],
  ): Promise<(Original & { setting: string }) | undefined> {
    for (const [setting, flags] of Object.entries(NEUTRAL_FLAGS)) {
      try {
        const program = await compileDirect3d(this.reference, request, flags);
        if (typeof program === 'string') continue;
        const pictures = await Promise.all(
          expectations.map(({ scene }) => drawDirect3d(this.reference, program, scene)),
        );
        if (!pictures.every((picture) => picture.every(Number.isFinite))) continue;
        const others = expectations.map(({ scene }, i) => ({ scene, picture: toBytes(pictures[i]!) }));
        if (drawings.every((drawing) => faultsOf(drawing, others).length === 0))
          return { setting, program, expectations: others };
      } catch {
        // A build that crashes the reference is no evidence either way.
      }
    }
    return undefined;
  }
}

/** Writes the sources, our code, and for each scene the pictures of Direct3D 9, WebGPU and WebGL 2. */
export function dump(folder: string, { request }: Subject, verdict: Verdict): void {
  const { name, expectations = [], compiled, drawings = [] } = verdict;
  mkdirSync(folder, { recursive: true });
  const stem = join(folder, name.replace(/[^\w.-]/g, '_'));
  for (const stage of ['vertex', 'pixel'] as const) writeFileSync(`${stem}.${stage}.hlsl`, request[stage]!.text);
  for (const { suffix, contents } of Object.values(compiled?.outputs ?? {}).flat())
    writeFileSync(stem + suffix, contents);
  for (const [i, { scene, picture }] of expectations.entries()) {
    const ours = drawings.map(({ pictures }) => toBytes(pictures[i] ?? new Float32Array()));
    writeFileSync(`${stem}.${scene.number}.png`, contactSheet([picture, ...ours], scene.size));
  }
}
