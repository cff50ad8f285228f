import type { AnyMaterial, Definition } from '../../../materials/api/fields.ts';
import type { PassWork, PortOutcome } from '../../../materials/api/games.ts';
import type { Stage } from '../../../shadergen/api/programs.ts';
import type { Diagnostic } from '../../../shadergen/api/source.ts';
import { relatedDefinitions } from '../../references.ts';
import { type Bundle, bundleOf } from './bundle.ts';
import { type EditableField, editableFields, scriptOf } from './fields.ts';
import type { GameState } from './game-state.ts';

/** A file that the page shows. */
export interface Listing {
  readonly path: string;
  readonly text: string;
  /** Its text on disk. Absent when it cannot be edited: it is generated, built in, or compiled into a pack. */
  readonly saved?: string | undefined;
  readonly stage?: Stage;
}

/** The material's own declaration, or that of something it names. */
export interface ScriptPlace {
  readonly label: string;
  readonly path: string;
  readonly line: number;
  readonly endLine: number;
}

export interface MaterialReport {
  readonly outcome: PortOutcome;
  readonly diagnostics: readonly Diagnostic[];
  readonly fields: readonly EditableField[];
  /** For the clipboard. */
  readonly script: string;
  /** Its own comes first. */
  readonly places: readonly ScriptPlace[];
  readonly scripts: readonly Listing[];
  /** The HLSL of each pass, also when it does not compile: the pixel shader, the vertex shader, their includes. */
  readonly shaders: readonly (readonly Listing[])[];
  readonly bundle: Bundle | null;
}

/** Each declaration of a definition. The last comes first, since its values are the ones that count. */
export function scriptPlacesOf({ name, class: className, declaration, reopenings }: Definition): ScriptPlace[] {
  return [declaration, ...reopenings].toReversed().map(({ span, bodySpan = span }, i) => {
    const { file } = span;
    const [line, endLine] = [span.start, bodySpan.end].map((offset) => file.positionAt(offset).line);
    const label = `${name} (${className}${i > 0 ? `, earlier at line ${line}` : ''})`;
    return { label, path: file.path, line: line!, endLine: endLine! };
  });
}

export function listingOf(state: GameState, path: string): Listing | null {
  const saved = state.files.savedText(path);
  return saved === undefined ? null : { path, saved, text: state.files.edits.get(path) ?? saved };
}

function shadersOf({ job, pass }: PassWork, state: GameState): Listing[] {
  if ('reason' in job) return [];
  const { request } = job;
  const stages = (['pixel', 'vertex'] as const).flatMap((stage) => {
    const file = request[stage];
    return file ? [{ path: file.path, text: file.text, stage }] : [];
  });
  const includes = new Map(state.programs.includesOf(request).map((file) => [file.path, file]));
  const isEditable = pass.program.kind !== 'generated' && !state.snapshot.packed;
  return [...stages, ...includes.values()].map((file) => ({
    ...file,
    saved: isEditable ? state.files.savedText(file.path) : undefined,
  }));
}

export async function materialReport(
  material: AnyMaterial,
  variant: string,
  state: GameState,
): Promise<MaterialReport> {
  const { game } = state;
  const [ported, passes] = await Promise.all([
    state.port(material.name, variant),
    state.passesOf(material.name, variant),
  ]);
  const places = relatedDefinitions(material).flatMap(scriptPlacesOf);
  return {
    outcome: ported.outcomes[0]!,
    diagnostics: ported.diagnostics,
    fields: editableFields(material, game.engine),
    script: scriptOf(material, game.engine),
    places,
    scripts: [...new Set(places.map(({ path }) => path))].flatMap((path) => listingOf(state, path) ?? []),
    shaders: passes.map((pass) => shadersOf(pass, state)),
    bundle: bundleOf(ported),
  };
}
