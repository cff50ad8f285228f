import type { PortPass, RenderBin } from '../../gfx/core/port/format.ts';
import type { Reflection } from '../../shadergen/reflection.ts';
import { type Diagnostic, uniqueDiagnostics } from '../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../cannot-run.ts';
import type { Definition, Reach } from '../classes/definition.ts';
import type { ClassName } from '../classes/field.ts';
import type { UnportedClass } from '../classes/unported.ts';
import { type EngineChoice, engineChoiceOf, isAboutEngine } from '../game/engine-choice.ts';
import type { Game } from '../game/game.ts';
import type { PortOptions } from '../port/options.ts';
import { ScriptDiagnostics } from '../port/outcomes.ts';
import type { PortOutcome } from '../port/result.ts';
import { describeFields, type FieldDescription, type Place, placeOf } from './describe-fields.ts';

export interface DefinitionDescription extends Place {
  readonly name: string;
  readonly class: ClassName;
  readonly parent: string | null;
  readonly reach: Reach;
  /** For a material; null if it has none. */
  readonly mapTo?: string | null;
  readonly fields: readonly FieldDescription[];
}

/** What the port makes of a material or a ShaderData. */
export interface PortDescription extends Pick<PortOutcome, 'status' | 'reasons' | 'notes'> {
  readonly bin?: RenderBin;
  readonly passes: readonly PortPass[];
  /** The passes of the variants after the first. */
  readonly variants: Readonly<Record<string, readonly PortPass[]>>;
  /** By program id. */
  readonly programs: Readonly<Record<string, Reflection>>;
}

/** Plain data, which `--format json` prints as it is. */
export interface Inspection extends EngineChoice {
  readonly definitions: readonly (DefinitionDescription & Partial<PortDescription>)[];
  readonly skipped: readonly (Place & { readonly name: string; readonly class: ClassName; readonly reason: string })[];
  /** Each TerrainMaterial and PostEffect. Absent when one definition is asked for. */
  readonly leftOut?: readonly (Place & { readonly name: string; readonly class: UnportedClass })[];
  readonly diagnostics: readonly Diagnostic[];
}

const MAX_SUGGESTIONS = 5;

function describe(definition: Definition, game: Game, withDefaults: boolean): DefinitionDescription {
  const { name, declaration } = definition;
  const isMaterial = definition.class === 'Material' || definition.class === 'CustomMaterial';
  return {
    name,
    class: definition.class,
    ...placeOf(declaration.span),
    parent: declaration.parent?.name ?? null,
    reach: declaration.reach,
    ...(isMaterial && { mapTo: definition.fields.mapTo.value || null }),
    fields: describeFields(definition, game.engine, withDefaults),
  };
}

function describeSkipped(skipped: Game['skipped']): Inspection['skipped'] {
  return skipped.map(({ name, class: className, declaration, reason }) => ({
    name,
    class: className,
    ...placeOf(declaration.span),
    reason,
  }));
}

/** Lists every definition with the fields that scripts set. Nothing is compiled. */
export function inspectGame(game: Game): Inspection {
  return {
    ...engineChoiceOf(game),
    definitions: game.definitions.map((definition) => describe(definition, game, false)),
    skipped: describeSkipped(game.skipped),
    leftOut: game.unported.map(({ name, class: className, declaration }) => ({
      name,
      class: className,
      ...placeOf(declaration.span),
    })),
    diagnostics: game.diagnostics,
  };
}

function notFound(game: Game, name: string): CannotRunError {
  const wanted = name.toLowerCase();
  const skipped = game.skipped.find((declaration) => declaration.name.toLowerCase() === wanted);
  const diagnostics = game.diagnostics.filter(
    ({ rule, severity }) => severity === 'error' && /^(?:script-|no-scripts|engine-unsupported)/.test(rule),
  );
  if (skipped) {
    const { file, line } = placeOf(skipped.declaration.span);
    return new CannotRunError(`${skipped.name} (${file}:${line}) is skipped because ${skipped.reason}`, {
      diagnostics,
    });
  }
  const unported = game.unported.find((definition) => definition.name.toLowerCase() === wanted);
  if (unported) {
    const { file, line } = placeOf(unported.declaration.span);
    return new CannotRunError(`${unported.name} (${file}:${line}) is a ${unported.class}, which is not ported`, {
      hint: "A port's report lists its fields, its files and its shader.",
    });
  }
  const similar = game.definitions
    .map((definition) => definition.name)
    .filter((other) => other.toLowerCase().includes(wanted));
  const hint =
    similar.length > 0
      ? `Did you mean ${similar.slice(0, MAX_SUGGESTIONS).join(', ')}?`
      : 'Leave the name out to list them all.';
  return new CannotRunError(`the game has no definition or mapped texture named "${name}"`, { hint, diagnostics });
}

/** One definition in full, with its passes, constants and samplers. `name` may also be a texture that is mapped. */
export async function inspectDefinition(game: Game, name: string, options: PortOptions = {}): Promise<Inspection> {
  const definition = game.find(name) ?? game.mappings.get(name.toLowerCase());
  if (!definition) throw notFound(game, name);
  const description = describe(definition, game, true);
  const skipped = describeSkipped(
    game.skipped.filter((other) => other.name.toLowerCase() === definition.name.toLowerCase()),
  );
  const common = { ...engineChoiceOf(game), skipped };
  const findings = [...game.diagnostics.filter(isAboutEngine), ...new ScriptDiagnostics(game).about(definition)];
  if (definition.class !== 'Material' && definition.class !== 'CustomMaterial' && definition.class !== 'ShaderData') {
    return { ...common, definitions: [description], diagnostics: uniqueDiagnostics(findings) };
  }

  const { port } = await import('../port/port.ts');
  const { manifest, outcomes, diagnostics } = await port(game, { ...options, only: [definition.name] });
  const { status, reasons, notes } = outcomes[0]!;
  const { bin, passes = [], variants = {} } = manifest.materials[0] ?? {};
  const programs = Object.fromEntries(
    Object.entries(manifest.programs).map(([id, { reflection }]) => [id, reflection]),
  );
  return {
    ...common,
    definitions: [{ ...description, status, reasons, notes, bin, passes, variants, programs }],
    diagnostics: uniqueDiagnostics([...findings, ...diagnostics]),
  };
}
