import { placeOf } from '../../plan/findings.ts';
import type { LintContext } from '../context.ts';
import { type Finding, finding, ofProgram } from '../finding.ts';
import { sameType } from '../shaders/glsl-types.ts';
import { neededName } from '../shaders/meaning.ts';
import { OPENGL_FIELDS, type Program, unitsOf } from '../shaders/shader-set.ts';
import { type Uniform, type Unit, uniformNamed, usedUniforms } from '../shaders/unit.ts';
import { type WrongTwin, wrongTwin } from '../shaders/wrong-twin.ts';
import { entryFor, samplerEntries } from './samplers.ts';

/** Under its own name or the one it needs, since a wrong name is already a `constant-name`. */
function counterpart(
  uniform: Uniform,
  others: readonly Unit[],
  program: Program,
  context: LintContext,
): Uniform | undefined {
  const meant = (one: Uniform): string => (neededName(one, program, context) ?? one.name).toLowerCase();
  const name = meant(uniform);
  return (
    uniformNamed(others, uniform.name) ??
    others.flatMap(({ uniforms }) => uniforms).find((other) => meant(other) === name)
  );
}

/** The GLSL sampler that `samplerNames` puts on the unit of an HLSL one. */
function onSameUnit(sampler: Uniform, candidates: readonly Uniform[], { shader }: Program): Uniform | undefined {
  const entries = shader ? samplerEntries(shader) : [];
  return candidates.find((other) => entryFor(entries, other)?.unit === sampler.register);
}

function typeMismatch(inHlsl: Uniform, inGlsl: Uniform): Finding[] {
  // Direct3D 9 has no 1D textures, so the engine gave such a sampler a 2D one.
  const isRowOf2d = inHlsl.type === 'sampler1D' && inGlsl.type === 'sampler2D';
  if (!inGlsl.used || isRowOf2d || sameType(inHlsl.type, inGlsl.type)) return [];
  const message = `${inGlsl.name} is a ${inGlsl.type} here, in HLSL's words, but a ${inHlsl.type} in the HLSL twin`;
  const notes = [{ message: 'in the HLSL', span: inHlsl.nameSpan }];
  return [finding('warning', 'twin-mismatch', message, inGlsl.nameSpan, { notes })];
}

/** GLSL twins often spell an array of samplers out, one to a unit. */
function withArraysSpelledOut(uniforms: readonly Uniform[], glsl: readonly Unit[]): Uniform[] {
  return uniforms.flatMap((uniform) => {
    const [, type, length] = /^(sampler\w*)\[(\d+)\]$/.exec(uniform.type) ?? [];
    if (!type || uniformNamed(glsl, uniform.name)) return [uniform];
    return Array.from({ length: Number(length) }, (_, index) => ({
      ...uniform,
      name: `${uniform.name}[${index}]`,
      type,
      register: uniform.register + index,
    }));
  });
}

function compare(kind: Uniform['kind'], program: Program, context: LintContext): Finding[] {
  const { hlsl, glsl } = program;
  const glslOnly = usedUniforms(glsl, kind).filter(
    (uniform) => !counterpart(uniform, hlsl, program, context) && !context.shaders.skips(hlsl, uniform.name),
  );
  const findings = withArraysSpelledOut(usedUniforms(hlsl, kind), glsl).flatMap((uniform) => {
    const twin = counterpart(uniform, glsl, program, context);
    if (twin) return typeMismatch(uniform, twin);
    if (context.shaders.skips(glsl, uniform.name)) return [];
    const mapped = kind === 'sampler' ? onSameUnit(uniform, glslOnly, program) : undefined;
    const renamed =
      mapped ?? glslOnly.find(({ type, stage }) => stage === uniform.stage && sameType(type, uniform.type));
    if (!renamed) {
      const file = (glsl[hlsl.findIndex(({ uniforms }) => uniforms[0]?.stage === uniform.stage)] ?? glsl[0]!).file.path;
      return [finding('warning', 'twin-mismatch', `the GLSL twin ${file} has no ${uniform.name}`, uniform.nameSpan)];
    }
    glslOnly.splice(glslOnly.indexOf(renamed), 1);
    if (mapped && uniform.name.endsWith(']')) return typeMismatch(uniform, renamed);
    const notes = [{ message: 'in the HLSL', span: uniform.nameSpan }];
    // TGEA gave textures by unit, so two names for one unit do no harm.
    const isHarmless = mapped !== undefined && !context.engine.bindsTexturesByName;
    const message = isHarmless
      ? `${renamed.name} is called ${uniform.name} in the HLSL twin; both read texture ${uniform.register}`
      : `the HLSL twin has no ${renamed.name}, but a ${uniform.type} ${uniform.name} that this shader lacks`;
    const named = finding(isHarmless ? 'info' : 'warning', 'twin-mismatch', message, renamed.nameSpan, { notes });
    return [named, ...typeMismatch(uniform, renamed)];
  });
  const extras = glslOnly.map(({ name, nameSpan }) =>
    finding('warning', 'twin-mismatch', `the HLSL twin has no ${name}`, nameSpan),
  );
  return [...findings, ...extras];
}

function reportWrongTwin({ stage, hlsl, glsl, rightful }: WrongTwin, { shader }: Program): Finding {
  const field = OPENGL_FIELDS[stage];
  const message = `${shader!.name} pairs ${hlsl.file.path} with ${glsl.file.path}, which is the twin of ${rightful.file.path} and has other uniforms`;
  const hint = `Set ${field} to a translation of ${hlsl.file.path}.`;
  return finding('warning', 'twin-mismatch', message, placeOf(shader!, shader!.fields[field]), { hint });
}

/** Compares what each language uses with what the other declares, over both stages together. */
export function checkTwins(context: LintContext): Finding[] {
  return context.shaders.programs.flatMap((program) => {
    const { role, hlsl, glsl } = program;
    const isPair = hlsl.length > 0 && hlsl.length === glsl.length && unitsOf(program).every(({ ok }) => ok);
    if (!isPair || role === 'unlisted') return [];
    const wrong = wrongTwin(program, context);
    if (wrong) return ofProgram(program, [reportWrongTwin(wrong, program)]);
    // Twins that differ in several uniforms have drifted apart, which is one fault.
    const cause = glsl.map(({ file }) => file.path).join('\0');
    const found = [...compare('constant', program, context), ...compare('sampler', program, context)];
    return found.map((one) => ({ ...one, program, cause }));
  });
}
