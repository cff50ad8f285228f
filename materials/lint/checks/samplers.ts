import { nearestName } from '../../../shadergen/source/spelling.ts';
import type { ShaderData } from '../../classes/definition.ts';
import type { Assignment } from '../../classes/value.ts';
import type { GameContext } from '../context.ts';
import { type Edit, type Finding, type Fix, finding, ofProgram, replacement, textOf } from '../finding.ts';
import { appendFields, literalSpan } from '../fixes/script-edits.ts';
import type { Program } from '../shaders/shader-set.ts';
import { type Uniform, uniformNamed, usedUniforms } from '../shaders/unit.ts';
import { wrongTwin } from '../shaders/wrong-twin.ts';

/** One element of `samplerNames` that is set. */
export interface SamplerEntry {
  readonly unit: number;
  /** Without `$`. */
  readonly name: string;
  readonly assignment: Assignment;
}

export function samplerEntries({ fields }: ShaderData): SamplerEntry[] {
  return fields.samplerNames.flatMap(({ value, assignment }, unit) =>
    value && assignment ? [{ unit, name: value.replace(/^\$/, ''), assignment }] : [],
  );
}

export function entryFor(entries: readonly SamplerEntry[], { name }: Uniform): SamplerEntry | undefined {
  return entries.find((entry) => entry.name.toLowerCase().replace(/\[\d+\]$/, '') === name.toLowerCase());
}

export function samplerStatement(unit: number, name: string): string {
  return `samplerNames[${unit}] = "$${name}";`;
}

function checkFieldName({ assignments }: ShaderData): Finding[] {
  return assignments.flatMap(({ name, index, spans }) => {
    if (name.toLowerCase() !== 'oglsamplernames') return [];
    const isSetTwice = assignments.some(
      (other) => other.name.toLowerCase() === 'samplernames' && (other.index ?? '0') === (index ?? '0'),
    );
    const canRename = spans.exact && !isSetTwice;
    const fix = canRename ? replacement('safe', 'write samplerNames', spans.name, 'samplerNames') : undefined;
    const message = `${name} was renamed samplerNames in TGEA 1.8, and later builds ignore it`;
    const hint = isSetTwice ? 'samplerNames has this element too: remove one.' : 'Write samplerNames.';
    return [finding('warning', 'sampler-names-field', message, spans.name, { hint, fix })];
  });
}

function checkDollar({ name, assignment }: SamplerEntry): Finding[] {
  if (assignment.text?.startsWith('$')) return [];
  const literal = literalSpan(assignment);
  const fix = literal && replacement('safe', `write "$${name}"`, assignment.spans.value, `"$${name}"`);
  const message = `the engine looks a sampler up as "$${name}", so "${name}" names none`;
  return [finding('error', 'sampler-dollar', message, assignment.spans.value, { fix })];
}

/** The register from which Direct3D reads the sampler of this name. */
function registerOf(name: string, { hlsl, engine }: Program): Uniform | undefined {
  const sampler = uniformNamed(hlsl, name);
  const isPlaced = sampler?.hasDeclaredRegister || !engine.bindsTexturesByName;
  return sampler?.kind === 'sampler' && sampler.stage === 'pixel' && sampler.used && isPlaced ? sampler : undefined;
}

/** One fix moves them all, since a swap cannot be made in halves. */
function reordering(
  shader: ShaderData,
  moves: ReadonlyMap<SamplerEntry, number>,
  all: readonly SamplerEntry[],
): Fix | undefined {
  const units = all.map((entry) => moves.get(entry) ?? entry.unit);
  const edits: Edit[] = [];
  for (const [{ assignment }, unit] of moves) {
    const { index, exact } = assignment.spans;
    if (!exact || !index || !/^\s*\d+\s*$/.test(textOf(index)) || !shader.assignments.includes(assignment))
      return undefined;
    edits.push({ span: index, text: String(unit) });
  }
  const description = 'number the entries as the HLSL registers are';
  return new Set(units).size === units.length ? { description, safety: 'unsafe', edits } : undefined;
}

function checkOrder(shader: ShaderData, entries: readonly SamplerEntry[], program: Program): Finding[] {
  const misplaced = entries.flatMap((entry) => {
    const sampler = registerOf(entry.name, program);
    return sampler && sampler.register !== entry.unit ? [{ entry, sampler }] : [];
  });
  const fix = reordering(shader, new Map(misplaced.map(({ entry, sampler }) => [entry, sampler.register])), entries);
  return misplaced.map(({ entry: { name, unit, assignment }, sampler }) => {
    const message = `${name} gets texture ${unit} under OpenGL, but texture ${sampler.register} under Direct3D`;
    const notes = [{ message: `it is in register s${sampler.register}`, span: sampler.nameSpan }];
    return finding('warning', 'sampler-order', message, assignment.spans.whole, { notes, fix, cause: shader.name });
  });
}

function checkMapping(
  shader: ShaderData,
  entries: readonly SamplerEntry[],
  program: Program,
  { game, shaders }: GameContext,
): Finding[] {
  const unmapped = usedUniforms(program.glsl, 'sampler').filter((sampler) => !entryFor(entries, sampler));
  const strays = entries.filter((entry) => {
    const name = entry.name.replace(/\[\d+\]$/, '');
    return uniformNamed(program.glsl, name)?.kind !== 'sampler' && !shaders.skips(program.glsl, name);
  });
  const findings = unmapped.map((sampler) => {
    const register = registerOf(sampler.name, program)?.register;
    const stray =
      strays.find(({ unit }) => unit === register) ?? strays.find(({ name }) => nearestName(name, [sampler.name]));
    const notes = [{ message: 'the sampler', span: sampler.nameSpan }];
    if (stray) {
      strays.splice(strays.indexOf(stray), 1);
      const { value } = stray.assignment.spans;
      const text = `"$${sampler.name}"`;
      const canEdit = literalSpan(stray.assignment) && shader.assignments.includes(stray.assignment);
      const fix = canEdit ? replacement('unsafe', `write ${text}`, value, text) : undefined;
      const message = `the GLSL of ${shader.name} has no sampler ${stray.name}, and its ${sampler.name} has no entry`;
      return finding('warning', 'sampler-unmapped', message, value, { notes, fix });
    }
    // OpenGL starts every sampler at unit 0.
    const isHarmless = register === 0 || (register === undefined && usedUniforms(program.glsl, 'sampler').length === 1);
    const isFree = register !== undefined && !entries.some(({ unit }) => unit === register);
    const statement = samplerStatement(register ?? 0, sampler.name);
    const edit = isFree ? appendFields(shader, [statement], game) : undefined;
    const fix: Fix | undefined = edit && { description: `add ${statement}`, safety: 'unsafe', edits: [edit] };
    const outcome = isHarmless ? 'which happens to be right' : 'whatever it was meant to';
    const message = `${shader.name} has no samplerNames entry for ${sampler.name}, so OpenGL reads texture 0, ${outcome}`;
    return finding(isHarmless ? 'info' : 'warning', 'sampler-unmapped', message, shader.declaration.span, {
      notes,
      fix,
      cause: shader.name,
    });
  });
  const strayFindings = strays.map(({ name, assignment }) => {
    const message = `the GLSL of ${shader.name} has no sampler ${name}, so the entry has no effect`;
    return finding('info', 'sampler-unmapped', message, assignment.spans.value);
  });
  return [...findings, ...strayFindings];
}

export function checkSamplers(context: GameContext): Finding[] {
  return context.shaders.programs.flatMap((program) => {
    const { shader, glsl, hlsl } = program;
    if (!shader) return [];
    const entries = samplerEntries(shader);
    const needsOpenGl = context.engine.openGlShaders === 'needed';
    // Torque 3D 1.x has no such field, so there a ShaderData without entries is no fault.
    const isGlslRead = glsl.length >= Math.max(hlsl.length, 1) && glsl.every(({ ok }) => ok);
    const needsEntries = isGlslRead && !wrongTwin(program, context) && (needsOpenGl || entries.length > 0);
    return ofProgram(program, [
      ...checkFieldName(shader),
      ...(needsOpenGl ? entries.flatMap(checkDollar) : []),
      ...checkOrder(shader, entries, program),
      ...(needsEntries ? checkMapping(shader, entries, program, context) : []),
    ]);
  });
}
