/** Lowers to notices the findings that are true, but change nothing that a player sees. */
import { INTERNAL_ERROR } from '../../shadergen/source/diagnostic.ts';
import type { GameContext } from './context.ts';
import { asNotice, type Finding, groupBy } from './finding.ts';
import { isGlslPath, type Program, unitsOf } from './shaders/shader-set.ts';
import { isEditorScript } from './usage/script-text.ts';
import type { Use } from './usage/usage.ts';

/** A crash of ours and a file that was left out are faults wherever they are. */
function isAlwaysFault({ rule }: Finding): boolean {
  return rule === INTERNAL_ERROR || rule === 'script-limit' || rule.startsWith('file-');
}

function isAboutOpenGl({ rule, file, isOpenGlOnly }: Finding): boolean {
  return isOpenGlOnly || rule.startsWith('twin-') || rule.startsWith('sampler-') || isGlslPath(file);
}

class Grader {
  readonly #context: GameContext;
  readonly #programsByFile: ReadonlyMap<string, readonly { readonly program: Program }[]>;

  constructor(context: GameContext) {
    this.#context = context;
    const { programs, includes } = context.shaders;
    const reads = programs.flatMap((program) =>
      unitsOf(program).flatMap(({ file }) => includes.filesOf(file).map(({ path }) => ({ path, program }))),
    );
    this.#programsByFile = groupBy(reads, ({ path }) => path);
  }

  grade(found: Finding): Finding {
    if (found.severity === 'info' || isAlwaysFault(found)) return found;
    const programs = found.program
      ? [found.program]
      : (this.#programsByFile.get(found.file) ?? []).map(({ program }) => program);
    const reason = programs.length > 0 ? this.#inPrograms(found, programs) : this.#inScript(found);
    return reason ? asNotice(found, reason) : found;
  }

  /** What a user asks about by name is wanted, whatever else uses it. */
  get #judgesUse(): boolean {
    return this.#context.usage.isWholeGame && !this.#context.options.files;
  }

  #inPrograms(found: Finding, programs: readonly Program[]): string | undefined {
    const listed = programs.filter(({ role }) => role !== 'unlisted');
    if (listed.length === 0) return 'No ShaderData names this shader.';
    if (!this.#judgesUse) return undefined;
    const { usage } = this.#context;
    const uses = listed.map(({ shader }): Use => (shader ? usage.of(shader) : 'game'));
    const idle = this.#unused(found, uses, listed[0]!.shader?.name ?? 'it');
    if (idle || !isAboutOpenGl(found)) return idle;
    // The engine's own water, lights and effects have OpenGL code of their own, and stock twins were left behind.
    const isOnModel = listed.some(
      ({ role, materials }) => role === 'mapped' && materials.some((one) => usage.of(one) === 'game'),
    );
    return isOnModel ? undefined : 'This concerns only OpenGL, and no material of a model.';
  }

  #inScript(found: Finding): string | undefined {
    if (!this.#judgesUse) return undefined;
    if (found.rule === 'script-syntax')
      return this.#context.usage.isIdleScript(found.file)
        ? 'This script declares no material, and no other names it.'
        : undefined;
    if (isEditorScript(found.file)) return 'This is part of the editors, which a shipped game leaves out.';
    const { usage } = this.#context;
    const owners = usage.definitionsAt(found);
    const unported = usage.unportedAt(found);
    if (unported?.class === 'TerrainMaterial' && !usage.isTerrainLayer(unported))
      return `No terrain has the layer ${unported.name}.`;
    if (unported?.class === 'PostEffect' && found.severity === 'warning' && /^core\//i.test(found.file))
      return "This is in one of the engine's own post effects, which a port leaves out.";
    // A material that is passed over or mapped wrongly is unused through this very fault.
    if (!owners[0] || found.mayCauseDisuse) return undefined;
    const uses = owners.map((one) => usage.of(one));
    return this.#unused(found, uses, owners[0].name);
  }

  #unused({ severity }: Finding, uses: readonly Use[], name: string): string | undefined {
    if (uses.includes('game')) return undefined;
    if (!uses.includes('engine')) return `No model, level or script uses ${name}.`;
    return severity === 'error' ? undefined : `Only the engine's own code uses ${name}.`;
  }
}

export function gradeByUse(findings: readonly Finding[], context: GameContext): Finding[] {
  const grader = new Grader(context);
  return findings.map((found) => grader.grade(found));
}
