/**
 * The registers of a stage's uniforms. Up to TGEA 1.7 the engine fed constants and textures by register, so one that the
 * author left to the compiler must land where Microsoft's put it: the largest first, then in order of declaration, each
 * in the lowest gap that no declared register takes, even that of an unused uniform.
 */
import type { Uniform } from '../hlsl/check/context.ts';
import { fail } from '../hlsl/errors.ts';
import type { RegisterSyntax } from '../hlsl/parse/ast.ts';
import type { HlslType } from '../hlsl/types.ts';
import { range } from '../ir/build.ts';
import type { Variable } from '../ir/nodes.ts';
import type { Stage } from '../reflection.ts';

export type Bank = 'c' | 's';

export interface Allotment {
  readonly uniform: Uniform;
  readonly bank: Bank;
  /** The uniform's leaves in this bank; a uniform is in both only if it is a struct that holds samplers. */
  readonly leaves: readonly Variable[];
  /** The first; -1 for an unused uniform without a declared one. */
  register: number;
  readonly declared: RegisterSyntax | undefined;
  readonly used: boolean;
}

const SAMPLER_COUNTS: Readonly<Record<Stage, number>> = { vertex: 4, pixel: 16 };

function registerCount(type: HlslType, rowMajor: boolean, bank: Bank): number {
  if (type.kind === 'array') return type.length * registerCount(type.element, rowMajor, bank);
  if (type.kind === 'struct')
    return type.fields.reduce(
      (sum, field) => sum + registerCount(field.type, field.modifiers.has('row_major'), bank),
      0,
    );
  if ((type.kind === 'sampler') !== (bank === 's')) return 0;
  return type.kind === 'numeric' && type.shape === 'matrix' ? (rowMajor ? type.rows : type.columns) : 1;
}

export function bankOf({ name }: RegisterSyntax): string {
  return name.text[0]!.toLowerCase().replace('t', 's');
}

/** The declared registers that apply to a stage, one given for that stage first. */
export function registersFor({ registers }: Uniform, stage: Stage): RegisterSyntax[] {
  const own = registers.filter(({ profile }) => profile?.[0] === stage[0]);
  return [...own, ...registers.filter(({ profile }) => !profile)];
}

function declaredRegister(uniform: Uniform, stage: Stage, bank: Bank, used: boolean): RegisterSyntax | undefined {
  const registers = registersFor(uniform, stage);
  const declared =
    registers.find((one) => bankOf(one) === bank) ??
    (bank === 'c' ? registers.find((one) => bankOf(one) !== 's') : undefined);
  if (used && !declared && registers[0] && uniform.leaves.length === 1)
    fail(`'${uniform.name}' needs a c register, not '${registers[0].name.text}'`, registers[0].name);
  return declared;
}

function firstGap(taken: ReadonlyMap<number, unknown>, from: number, count: number): number {
  let start = from;
  for (let register = from; register < start + count; register++) if (taken.has(register)) start = register + 1;
  return start;
}

function allotBank(allotments: readonly Allotment[], bank: Bank, usedLeaves: ReadonlySet<Variable>): void {
  // An array of samplers that the compiler places ends at its last used element.
  const size = ({ uniform, declared, leaves }: Allotment): number =>
    bank === 's' && !declared
      ? leaves.findLastIndex((leaf) => usedLeaves.has(leaf)) + 1
      : registerCount(uniform.type, uniform.rowMajor, bank);
  const owners = new Map<number, Allotment>();
  for (const one of allotments) {
    // Boolean and integer registers are banks of their own.
    if (one.register < 0 || (one.declared && bankOf(one.declared) !== bank)) continue;
    const rival = owners.get(one.register);
    if (rival?.used && one.used && rival.register === one.register) {
      const notes = [{ message: `'${rival.uniform.name}' is declared here`, span: rival.uniform.nameSpan }];
      fail(
        `'${one.uniform.name}' and '${rival.uniform.name}' are both in register ${bank}${one.register}`,
        one.uniform.nameSpan,
        { notes },
      );
    }
    for (const register of range(size(one), one.register))
      if (one.used || !owners.has(register)) owners.set(register, one);
  }
  let lowestFree = 0;
  for (const one of allotments.filter(({ register, used }) => register < 0 && used).sort((a, b) => size(b) - size(a))) {
    while (owners.has(lowestFree)) lowestFree++;
    one.register = firstGap(owners, lowestFree, size(one));
    for (const register of range(size(one), one.register)) owners.set(register, one);
  }
}

/** In order of declaration. `samplerUnits` stands in for the register of a sampler that declares none. */
export function allotRegisters(
  uniforms: readonly Uniform[],
  usedLeaves: ReadonlySet<Variable>,
  stage: Stage,
  samplerUnits: Readonly<Record<string, number>> = {},
): Allotment[] {
  const allotments = uniforms.flatMap((uniform) =>
    (['c', 's'] as const).flatMap((bank): Allotment[] => {
      const leaves = uniform.leaves.filter((leaf) => (leaf.type.kind === 'sampler') === (bank === 's'));
      if (leaves.length === 0) return [];
      const used = leaves.some((leaf) => usedLeaves.has(leaf));
      const declared = declaredRegister(uniform, stage, bank, used);
      return [
        {
          uniform,
          bank,
          leaves,
          used,
          declared,
          register: declared ? Number(declared.name.text.slice(1)) + declared.offset : -1,
        },
      ];
    }),
  );
  const samplers = allotments.filter(({ bank }) => bank === 's');
  for (const one of samplers) {
    const wanted =
      stage === 'pixel' && Object.hasOwn(samplerUnits, one.uniform.name) ? samplerUnits[one.uniform.name]! : -1;
    if (one.register < 0 && !samplers.some(({ register, used }) => used && register === wanted)) one.register = wanted;
  }
  allotBank(
    allotments.filter(({ bank }) => bank === 'c'),
    'c',
    usedLeaves,
  );
  allotBank(samplers, 's', usedLeaves);
  const units = new Set<number>();
  for (const { uniform, register, leaves } of samplers) {
    for (const unit of range(leaves.length, register).filter((_, i) => usedLeaves.has(leaves[i]!))) {
      if (unit >= SAMPLER_COUNTS[stage])
        fail(`a ${stage} shader has only ${SAMPLER_COUNTS[stage]} samplers`, uniform.nameSpan);
      if (units.size === units.add(unit).size)
        fail(`'${uniform.name}' shares register s${unit} with another sampler`, uniform.nameSpan);
    }
  }
  return allotments;
}
