import type { CompiledProgram } from '../../../shadergen/program.ts';
import type { Reflection } from '../../../shadergen/reflection.ts';
import type { Diagnostic } from '../../../shadergen/source/diagnostic.ts';
import type { ShaderData } from '../../classes/definition.ts';
import { compileGuarded } from '../../port/compile.ts';
import { FIXED_FUNCTION_PIXEL } from '../../port/shader-request.ts';
import type { GameContext, LintContext } from '../context.ts';
import { type Finding, finding, ofProgram } from '../finding.ts';
import { TwinWriter } from '../fixes/twin-writer.ts';
import { OPENGL_FIELDS, type Program, STAGES, unitsOf } from '../shaders/shader-set.ts';

/** One absent header or function stops every shader that needs it. */
function causeOf({ rule, message }: Diagnostic): string | undefined {
  return rule === 'missing-file' || message.startsWith('there is no function') ? message : undefined;
}

/** What the front ends said of each shader. */
export function checkUnits({ shaders }: LintContext): Finding[] {
  const fromUnits = shaders.programs.flatMap((program) =>
    unitsOf(program).flatMap(({ language, diagnostics }) =>
      diagnostics.map((one) => ({ ...one, program, isOpenGlOnly: language === 'GLSL', cause: causeOf(one) })),
    ),
  );
  return [...shaders.refusals, ...fromUnits];
}

/** Rather than about a target, or the pixel shader with which a port stands in for a missing one. */
function isAuthors({ rule, file }: Diagnostic): boolean {
  return rule !== 'target-limit' && file !== FIXED_FUNCTION_PIXEL.path;
}

function hasNoTwin({ fields }: ShaderData): boolean {
  return STAGES.every((stage) => fields[OPENGL_FIELDS[stage]].value?.kind !== 'file');
}

function checkTwinFiles(
  shader: ShaderData,
  program: Program,
  compiled: CompiledProgram | undefined,
  writer: TwinWriter,
): Finding[] {
  const { openGlShaders } = program.engine;
  const fix = compiled && hasNoTwin(shader) ? writer.plan(shader, program, compiled) : undefined;
  const severity = openGlShaders === 'needed' ? 'warning' : 'info';
  const absent = STAGES.flatMap((stage) => {
    const { value, assignment } = shader.fields[OPENGL_FIELDS[stage]];
    if (value?.kind !== 'missing') return [];
    const message = `the OpenGL shader "${value.wanted}" ${value.outsideRoot ? 'lies outside the game' : 'does not exist'}`;
    return [
      finding(openGlShaders === 'unused' ? 'info' : 'warning', 'missing-file', message, assignment!.spans.value, {
        fix,
        isOpenGlOnly: true,
        cause: `OpenGL ${shader.name}`,
      }),
    ];
  });
  const needed = STAGES.filter(
    (stage) => shader.fields[stage === 'vertex' ? 'DXVertexShaderFile' : 'DXPixelShaderFile'].value,
  );
  const unnamed = needed.map((stage) => OPENGL_FIELDS[stage]).filter((field) => !shader.fields[field].value);
  if (unnamed.length === 0) return absent;
  const message = `${shader.name} has no ${unnamed.join(' or ')}, so it cannot be drawn with OpenGL`;
  return [...absent, finding(severity, 'twin-missing', message, shader.declaration.span, { fix, cause: 'no OpenGL' })];
}

export interface LinkedPrograms {
  readonly findings: readonly Finding[];
  readonly reflections: ReadonlyMap<ShaderData, Reflection>;
}

/** Links each ShaderData, and writes the twin of one that has none. */
export async function checkPrograms(context: GameContext): Promise<LinkedPrograms> {
  const { shaders, engine, options, game } = context;
  const writer = new TwinWriter(context);
  const findings: Finding[] = [];
  const reflections = new Map<ShaderData, Reflection>();
  for (const [index, program] of shaders.programs.entries()) {
    const { shader, request, hlsl } = program;
    if (!shader) continue;
    options.onProgress?.('Linking shaders', index, game.shaders.length);
    const needsTwin = engine.takesGlsl120 && hasNoTwin(shader);
    const compiled =
      request && hlsl.every(({ ok }) => ok)
        ? await compileGuarded({ ...request, targets: needsTwin ? ['glsl120'] : [] }, options.compile)
        : undefined;
    if (compiled?.reflection) reflections.set(shader, compiled.reflection);
    const linking = (compiled?.diagnostics ?? []).filter(isAuthors);
    findings.push(...ofProgram(program, [...linking, ...checkTwinFiles(shader, program, compiled, writer)]));
  }
  return { findings, reflections };
}
