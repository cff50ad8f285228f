/** The fields of a material that look as if they drew something, and that a port does not carry over. */

import { expandScriptPath, extensionOf, folderOf, joinPath } from '../../assets/files/paths.ts';
import { IMAGE_EXTENSIONS } from '../../assets/files/texture-search.ts';
import type { Span } from '../../shadergen/source/span.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import { STAGE_COUNT } from '../classes/material-fields.ts';
import { enginesWithField } from '../classes/schema.ts';
import type { DynamicField } from '../classes/value.ts';
import type { Game } from '../game/game.ts';
import { withoutMount } from '../json/mount.ts';
import { misspeltField } from '../plan/stray-fields.ts';
import type { PortSettings } from './options.ts';

export interface LeftOutField {
  /** As written, without its index. */
  readonly name: string;
  /** A sentence for the material's outcome. */
  readonly reason: string;
  readonly span: Span;
}

/** Physics, sounds and the editors' bookkeeping. A host finds them in `dynamicFields`. */
const GAMEPLAY =
  /friction|restitution|sound|footstep|footprint|damage(?!.*(?:colou?r|glow|tint|blend|alpha))|physic|^(?:force|mass|density|ground(?:type|depth)|annotation|materialtag\d*|effectcolor|persistentid|internalname)$/i;

/** Fields that public forks are known to have drawn with, by lower-case name. */
const FORK_FIELDS = new Map([
  ['renderbin', 'it chose when the material is drawn'],
  ['softwaremipoffset', 'it shifted the mip level'],
]);

/** From this `version` on, BeamNG shades a material by its PBR model. */
const PBR_VERSION = 1.5;

function namesImage({ value, assignment }: DynamicField, material: AnyMaterial, { files, engine }: Game): boolean {
  const isImage = (path: string): boolean => IMAGE_EXTENSIONS.includes(extensionOf(path).toLowerCase());
  if (isImage(value)) return true;
  // A bare word may be an image's name by chance, so there the field's name must suggest one too.
  const hasFolder = /[/\\]/.test(value);
  if (!hasFolder && !/map|tex|image|mask/i.test(assignment.name)) return false;
  const path = hasFolder
    ? withoutMount(expandScriptPath(value, assignment.script), files)
    : joinPath(folderOf(material.declaration.script), value);
  const found = files.findTexture(path, engine);
  return found.kind === 'file' ? isImage(found.path) : hasFolder && /map|tex/i.test(assignment.name);
}

/** Completes "it is left out, and ...", or is undefined for a field that gives no sign of drawing. */
function signOfDrawing(
  field: DynamicField,
  material: AnyMaterial,
  game: Game,
  { engineFields = [] }: PortSettings,
): string | undefined {
  const { name, index } = field.assignment;
  const key = name.toLowerCase();
  const isAdded = engineFields.some((added) => added.toLowerCase() === key);
  const isOfBeamNg = material.declaration.format === 'beamNg';
  // A stock engine ignored another engine's field, and planning notes that. A fork may have taken it over.
  if (!isAdded && !isOfBeamNg && enginesWithField(material.class, key).length > 0) return undefined;
  if (namesImage(field, material, game)) return `it names the image ${field.value}`;
  if (/MapAsset\d?$/i.test(name) && field.value !== '') return `it names ${field.value}, an asset of Torque 3D 4`;
  if (GAMEPLAY.test(name)) return undefined;
  if (key === 'version' && isOfBeamNg)
    return Number(field.value) >= PBR_VERSION ? "it asks for BeamNG's PBR shading" : undefined;
  if (isAdded) return "the game's C++ adds it";
  const isByStage = index !== undefined && /^\d$/.test(index) && Number(index) < STAGE_COUNT;
  if (isByStage) return misspeltField(name, material, game.engine) ? undefined : 'it is set by stage';
  return FORK_FIELDS.get(key);
}

/** `uniforms` are those of the material's programs, in lower case: a field that sets one is carried over. */
export function leftOutFields(
  material: AnyMaterial,
  game: Game,
  settings: PortSettings,
  uniforms: ReadonlySet<string>,
): LeftOutField[] {
  const ofFeatures = Object.entries(settings.features ?? {})
    .flatMap(([name, { field, parameters, samplers }]) => [
      field ?? name,
      ...Object.keys({ ...parameters, ...samplers }),
    ])
    .map((name) => name.toLowerCase());
  const found = [...material.dynamicFields].flatMap(([key, field]): LeftOutField[] => {
    const { name, index, spans } = field.assignment;
    const isRead = uniforms.has(key) || [key, name.toLowerCase()].some((spelling) => ofFeatures.includes(spelling));
    const sign = isRead ? undefined : signOfDrawing(field, material, game, settings);
    const written = index === undefined ? name : `${name}[${index}]`;
    const reason = `${written} is left out: it is no field of the stock engine, but ${sign}.`;
    return sign ? [{ name, reason, span: spans.name }] : [];
  });
  const { value, assignment } = material.fields.attenuateBackFace;
  if (!value || !assignment) return found;
  const reason = 'attenuateBackFace is left out: it does not change how the port lights a surface.';
  return [...found, { name: assignment.name, reason, span: assignment.spans.name }];
}
