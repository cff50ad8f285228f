import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileGuarded } from '../../materials/port/compile.ts';
import type { CompiledProgram, ProgramRequest } from '../../shadergen/program.ts';
import { chooseScenes, type Expectation, type SceneSearch } from './choose-scenes.ts';
import { compileDirect3d, compileHlsl9, type Direct3dProgram, drawDirect3d } from './draw-d3d9.ts';
import { DRAWN_TARGETS, type Drawing, faultsOf, Hosts } from './hosts.ts';
import { contactSheet, toBytes } from './picture.ts';
import { openReference, type Reference } from './reference/reference.ts';
import type { Finding } from './report.ts';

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

  static async open(search: SceneSearch): Promise<Judge> {
    const hosts = await Hosts.open();
    try {
      return new Judge(openReference(), hosts, search);
    } catch (error) {
      await hosts.close();
      throw error;
    }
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
    const { program, expectations } = expected;

    const drawings = await this.hosts.draw(
      compiled,
      expectations.map(({ scene }) => scene),
    );
    const details = drawings.flatMap((drawing) => faultsOf(drawing, expectations));
    const evidence = { name, expectations, compiled, drawings };
    if (details.length === 0)
      return { ...evidence, ...(await this.#judgeHlsl9(request, compiled, program, expectations)) };
    if (drawings.some(({ refusal }) => refusal)) return { ...evidence, outcome: 'invalid', details };
    const setting = await this.#agreeingSetting(request, expectations, drawings);
    if (!setting) return { ...evidence, outcome: 'mismatch', details };
    return {
      ...evidence,
      outcome: 'reference at odds',
      details: [...details, `both match Direct3D 9 compiled ${setting}`],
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

  async close(): Promise<void> {
    await Promise.all([this.reference.close(), this.hosts.close()]);
  }

  /** Our `hlsl9` goes through the same compiler and device as the original. */
  async #judgeHlsl9(
    request: ProgramRequest,
    { outputs, diagnostics }: CompiledProgram,
    original: Direct3dProgram,
    expectations: readonly Expectation[],
  ): Promise<Omit<Finding, 'name'>> {
    const judgeBuild = async (flags: number): Promise<Omit<Finding, 'name'>> => {
      try {
        const program = await compileHlsl9(this.reference, outputs.hlsl9!, original, request, flags);
        if (typeof program === 'string') return { outcome: 'invalid', details: [`hlsl9 is refused: ${program}`] };
        const pictures = await Promise.all(
          expectations.map(({ scene }) => drawDirect3d(this.reference, program, scene)),
        );
        const details = faultsOf({ target: 'hlsl9', pictures }, expectations);
        return { outcome: details.length > 0 ? 'mismatch' : 'match', details };
      } catch (error) {
        return { outcome: 'reference failed', details: [(error as Error).message] };
      }
    };
    const finding = await judgeBuild(0);
    if (finding.outcome !== 'mismatch') return finding;
    const warned = diagnostics.find(({ rule }) => rule === 'target-limit');
    if (warned) return { outcome: 'hlsl9 differs as warned', details: [warned.message] };
    for (const [setting, flags] of Object.entries(NEUTRAL_FLAGS)) {
      if ((await judgeBuild(flags)).outcome !== 'match') continue;
      return { outcome: 'reference at odds', details: [...finding.details, `hlsl9 matches when compiled ${setting}`] };
    }
    return finding;
  }

  async #expect(
    request: ProgramRequest,
  ): Promise<{ program: Direct3dProgram; expectations: Expectation[] } | Omit<Finding, 'name'>> {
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
  async #agreeingSetting(
    request: ProgramRequest,
    expectations: readonly Expectation[],
    drawings: readonly Drawing[],
  ): Promise<string | undefined> {
    for (const [setting, flags] of Object.entries(NEUTRAL_FLAGS)) {
      try {
        const program = await compileDirect3d(this.reference, request, flags);
        if (typeof program === 'string') continue;
        const redraw = async ({ scene }: Expectation) => ({
          scene,
          picture: toBytes(await drawDirect3d(this.reference, program, scene)),
        });
        const others = await Promise.all(expectations.map(redraw));
        if (drawings.every((drawing) => faultsOf(drawing, others).length === 0)) return setting;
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
