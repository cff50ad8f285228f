import { engineConstantNamed } from '../../../shadergen/engine/constants.ts';
import type { Severity } from '../../../shadergen/source/diagnostic.ts';
import type { LintContext } from '../context.ts';
import { type Edit, type Finding, type Fix, finding, groupBy, placeKey } from '../finding.ts';
import { renameUniform } from '../fixes/rename.ts';
import { isFedByGame, meaningOf, namingTitle, neededName } from '../shaders/meaning.ts';
import { type Program, unitsOf } from '../shaders/shader-set.ts';
import { type Uniform, uniformNamed } from '../shaders/unit.ts';

/** A declaration as one program sees it. */
interface Use {
  readonly uniform: Uniform;
  readonly program: Program;
  readonly needs: string | undefined;
}

/** A GLSL uniform that its HLSL twin has too is judged there, where a register can tell what it is. */
function usesIn(program: Program, context: LintContext): Use[] {
  const glslOnly = program.glsl.flatMap(({ uniforms }) =>
    uniforms.filter(({ name }) => !uniformNamed(program.hlsl, name)),
  );
  return [...program.hlsl.flatMap(({ uniforms }) => uniforms), ...glslOnly].map((uniform) => ({
    uniform,
    program,
    needs: neededName(uniform, program, context),
  }));
}

/** The same uniform in the OpenGL files: in its own stage, or else in the other, as they share one name space. */
function twinsOf({ uniform, program }: Use): Uniform[] {
  const named = program.glsl.flatMap((unit) => uniformNamed([unit], uniform.name) ?? []);
  const isInBothStages = program.hlsl.filter((unit) => uniformNamed([unit], uniform.name)).length > 1;
  return isInBothStages ? named.filter(({ stage }) => stage === uniform.stage) : named;
}

function programObstacle(use: Use, name: string, context: LintContext): string | undefined {
  const { uniform, program, needs } = use;
  const title = program.shader?.name ?? 'another shader';
  if (needs && needs !== name) return `it stands for ${needs} in ${title}`;
  if (!needs && isFedByGame(uniform.name, program, context)) return `${title} is fed under its present name`;
  const unread = program.glsl.find(({ ok }) => !ok);
  if (unread) return `its twin ${unread.file.path} cannot be read`;
  const rival = uniformNamed(program.hlsl, name);
  if (rival && rival.stage !== uniform.stage && neededName(rival, program, context)) {
    return `the ${rival.stage} shader of ${title} means something else by ${name}`;
  }
  return undefined;
}

function sharedTwinObstacle(twin: Uniform, context: LintContext): string | undefined {
  const declares = ({ glsl }: Program): boolean =>
    glsl.some(({ uniforms }) => uniforms.some(({ nameSpan }) => placeKey(nameSpan) === placeKey(twin.nameSpan)));
  const fed = context.shaders.programs.find((other) => isFedByGame(twin.name, other, context) && declares(other));
  return fed && `${fed.shader?.name ?? 'another shader'} shares its twin, and is fed under its present name`;
}

function planRename(uses: readonly Use[], name: string, isCertain: boolean, context: LintContext): Fix | string {
  const { uniform } = uses[0]!;
  const twins = uses.flatMap(twinsOf).filter((twin) => twin !== uniform);
  const obstacle = [
    ...uses.map((use) => programObstacle(use, name, context)),
    ...twins.map((twin) => sharedTwinObstacle(twin, context)),
  ].find(Boolean);
  if (obstacle) return obstacle;

  const edits: Edit[] = [];
  for (const [declaration] of groupBy([uniform, ...twins], ({ nameSpan }) => placeKey(nameSpan)).values()) {
    const renaming = renameUniform(declaration!, name, context);
    if ('obstacle' in renaming) return renaming.obstacle;
    edits.push(...renaming.edits);
  }
  // Two uniforms of a shader must not both take the name.
  const paths = uses.flatMap(({ program }) => unitsOf(program).map(({ file }) => file.path));
  const claims = new Map(paths.map((path) => [`${path}\0${name}`, uniform.name]));
  const description = `rename it to ${name}${twins.length > 0 ? ', in the GLSL twin too' : ''}`;
  return { description, safety: isCertain ? 'safe' : 'unsafe', edits, claims };
}

function severityOf({ uniform, program }: Use, isCertain: boolean, { engine }: LintContext): Severity {
  if (!uniform.used) return 'info';
  const isDrawn = program.role !== 'object' && program.role !== 'unlisted';
  return isCertain && isDrawn && !engine.bindsConstantsByRegister ? 'error' : 'warning';
}

function describe({ uniform, program, needs }: Use, { engine }: LintContext): string {
  const { evidence } = meaningOf(uniform, program)!;
  const reason =
    evidence === 'older name'
      ? `is an older name of ${needs}`
      : `is in ${evidence === 'macro' ? uniform.registerMacro : `c${uniform.register}`}, the register of ${needs}`;
  const named = engineConstantNamed(uniform.name, engine.constantNames);
  const outcome = named
    ? `gives it another value (${named.meaning.split(/[.;]/)[0]!.toLowerCase()})`
    : 'gives it no value';
  const effect = uniform.used ? `${namingTitle(engine)} binds by name and ${outcome}` : 'the shader does not use it';
  return `${uniform.name} ${reason}; ${effect}`;
}

export function checkConstantNames(context: LintContext): Finding[] {
  const all = context.shaders.programs.flatMap((program) => usesIn(program, context));
  return [...groupBy(all, ({ uniform }) => placeKey(uniform.nameSpan)).values()].flatMap((uses) => {
    const misnamed = uses.filter(({ needs }) => needs);
    const use = misnamed.find(({ uniform }) => uniform.used) ?? misnamed[0];
    if (!use) return [];
    const name = use.needs!;
    // Where names count, a program that shows no fault may be fed under the old name by code that we have not seen.
    const isAgreed = context.engine.bindsConstantsByRegister || uses.every(({ needs }) => needs);
    const isCertain = isAgreed && misnamed.some(({ uniform, program }) => meaningOf(uniform, program)!.isCertain);
    if (!isCertain && !use.uniform.used) return [];
    const fix = planRename(uses, name, isCertain, context);
    const hint =
      typeof fix === 'string'
        ? `Name it ${name}. It is not renamed for you because ${fix}.`
        : `Name it ${name}, or list it under "constants" in the config if the game's own code feeds it.`;
    const severity = severityOf(use, isCertain, context);
    const details = { hint, fix: typeof fix === 'string' ? undefined : fix };
    return [finding(severity, 'constant-name', describe(use, context), use.uniform.nameSpan, details)];
  });
}
