/** What loading the scripts reported, as a linter should weigh it. */
import { fileNameOf, folderOf } from '../../../assets/files/paths.ts';
import { withoutImageExtension } from '../../../assets/files/texture-search.ts';
import { type Diagnostic, locate } from '../../../shadergen/source/diagnostic.ts';
import type { AnyMaterial, Declaration, Definition } from '../../classes/definition.ts';
import type { FileReference, ObjectReference, Value } from '../../classes/value.ts';
import type { GameContext } from '../context.ts';
import { asNotice, type Finding, locationKey, textOf } from '../finding.ts';
import { withoutComments } from '../usage/script-text.ts';
import { fileValues } from './path-case.ts';

const ABSENT_SCRIPT = /([^/]*) does not exist/;
const MISSING_TEXTURE = /^texture "(.*)" /;
/** Fewer folders than this without their textures are so many separate faults. */
const FOLDERS_OF_A_GAME = 4;

/** These tell what retorque cannot know or has passed over, or what the game evidently ran with. */
function isNoFault({ rule, severity, message, hint }: Diagnostic, { shaders, options }: GameContext): boolean {
  // A colour's name speaks for a later engine at least as well as the clues that gave the version.
  if (rule === 'bad-value') return !options.engineVersion && Boolean(hint?.startsWith('Colours have had names'));
  if (rule === 'no-scripts') return shaders.programs.length > 0;
  if (rule === 'script-syntax' || rule === 'script-limit') return severity === 'warning';
  // If an absent script defined something that is needed, that is reported where it is named.
  const absent = rule === 'script-exec' ? ABSENT_SCRIPT.exec(message)?.[1] : undefined;
  if (absent !== undefined) return !/material|shader/i.test(absent);
  return rule.startsWith('script-unknown-') || rule === 'script-foreign';
}

function isMaterial(definition: Definition | undefined): definition is AnyMaterial {
  return definition?.class === 'Material' || definition?.class === 'CustomMaterial';
}

/** Art packs repeat a material, and its textures, in the folder of each model. */
function looksAlike(a: AnyMaterial, b: AnyMaterial, { files }: GameContext): boolean {
  const valuesOf = ({ fields }: AnyMaterial): unknown[] =>
    (Object.values({ ...fields, mapTo: [] }).flat() as Value<unknown>[]).map(({ value }) => value);
  const isSame = (one: unknown, other: unknown): boolean => {
    if (!one || !other || typeof one !== 'object') return one === other;
    if ('target' in one) return one.target === (other as ObjectReference<unknown>).target;
    const [left, right] = [one, other] as [FileReference, FileReference];
    if (left.kind !== 'file' || right.kind !== 'file') return JSON.stringify(one) === JSON.stringify(other);
    const [bytes, otherBytes] = [files.bytes(left.path), files.bytes(right.path)];
    return bytes?.length === otherBytes?.length && Boolean(bytes?.every((byte, at) => byte === otherBytes![at]));
  };
  const others = valuesOf(b);
  return a.class === b.class && valuesOf(a).every((value, at) => isSame(value, others[at]));
}

function weighMapping(found: Finding, context: GameContext): Finding {
  const { game, usage } = context;
  const [claimant, holder] = [found, ...(found.notes ?? [])].map((place) => usage.definitionsAt(place)[0]);
  const fault = { ...found, mayCauseDisuse: true };
  if (!isMaterial(claimant) || !isMaterial(holder)) return fault;
  const texture = claimant.fields.mapTo.value;
  const loser = game.mappings.get(texture.toLowerCase()) === holder ? claimant : holder;
  const { origin } = loser.fields.mapTo;
  if ((origin === 'derived' || origin === 'inherited') && usage.isNamed(loser))
    return asNotice(found, `${loser.name} is used by its name, which still works.`);
  if (usage.isWholeGame && !usage.isSlot(texture)) return asNotice(found, `No model uses "${texture}".`);
  if (looksAlike(claimant, holder, context)) return asNotice(found, 'The two look the same.');
  return { ...fault, cause: texture.toLowerCase() };
}

function bodyOf({ bodySpan }: Declaration): string {
  return withoutComments(bodySpan ? textOf(bodySpan) : '').replace(/\s+/g, '');
}

/** The terrain took its footsteps from the Material that is mapped to a layer's diffuse map. */
function weighUnnamed(found: Finding, material: AnyMaterial, { game, usage }: GameContext): Finding {
  const texture = material.fields.mapTo.value;
  const isOnTerrain = game.unported.some(({ files }) =>
    files.some(
      (file) =>
        file.kind === 'file' && withoutImageExtension(fileNameOf(file.path)).toLowerCase() === texture.toLowerCase(),
    ),
  );
  if (!usage.isWholeGame || isOnTerrain || (texture !== '' && usage.isSlot(texture)))
    return { ...found, mayCauseDisuse: true, cause: `unnamed\0${found.file}` };
  return asNotice(found, 'No model or terrain has a texture that it would be mapped to.');
}

function weighRefusal(found: Finding, refused: Declaration | undefined, { usage }: GameContext): Finding {
  const used = found.notes?.[0] && usage.definitionsAt(found.notes[0])[0];
  const isCopy = refused && used && bodyOf(refused) === bodyOf(used.declaration);
  if (isCopy) return asNotice(found, 'The two are written alike.');
  // A file that repeats the names of another is an old copy of it, or the reverse.
  return { ...found, mayCauseDisuse: true, cause: used && `${found.file}\0${used.declaration.script}` };
}

/** Makes a function that finds the cause of a missing texture: the file, a folder without art, or a game without it. */
function missingArtWeigher({ game, files }: GameContext): (found: Finding) => Finding {
  const isImage = (path: string): boolean => withoutImageExtension(path) !== path;
  const artFolders = new Set(files.allPaths().flatMap((path) => (isImage(path) ? folderOf(path).toLowerCase() : [])));
  const isBare = (path: string): boolean => !artFolders.has(folderOf(path).toLowerCase());
  const art = game.definitions.flatMap((one) => (one.class === 'ShaderData' ? [] : fileValues(one)));
  const bare = art.flatMap(({ value }) =>
    value.kind === 'missing' && isBare(value.wanted) ? folderOf(value.wanted) : [],
  );
  const lacksArt = bare.length > art.length / 2 && new Set(bare).size >= FOLDERS_OF_A_GAME;
  return (found) => {
    const quoted = MISSING_TEXTURE.exec(found.message)?.[1];
    if (quoted === undefined) return { ...found, cause: found.message };
    if (lacksArt) return { ...found, cause: 'art', hint: "Most of the game's textures are not in this folder." };
    return { ...found, cause: (isBare(quoted) ? `${folderOf(quoted)}/` : quoted).toLowerCase() };
  };
}

/** A BeamNG map is played inside that game, which has cube maps and textures of its own. */
function mayBeBeamNgs(found: Finding, { usage }: GameContext): boolean {
  const isElsewhere =
    found.rule === 'unresolved-reference' || (found.rule === 'missing-file' && found.cause?.endsWith('/'));
  return Boolean(isElsewhere) && usage.definitionsAt(found)[0]?.declaration.format === 'beamNg';
}

export function weighLoading(findings: readonly Finding[], context: GameContext): Finding[] {
  const weighMissing = missingArtWeigher(context);
  const skipped = new Map(
    context.game.skipped.map(({ declaration }) => [locationKey(locate(declaration.span)), declaration]),
  );
  const weigh = (found: Finding): Finding => {
    if (found.rule === 'duplicate-mapping') return weighMapping(found, context);
    if (found.rule === 'script-declaration') {
      const [owner] = context.usage.definitionsAt(found);
      if (isMaterial(owner) && !owner.declaration.nameSpan) return weighUnnamed(found, owner, context);
      return weighRefusal(found, skipped.get(locationKey(found)), context);
    }
    if (found.rule === 'missing-file') return weighMissing(found);
    // The engine refused the whole file at the first, and later ones may only follow from it.
    if (found.rule === 'script-syntax') return { ...found, cause: found.file };
    // Editors and authors repeat a line from one definition to the next.
    if (found.rule === 'bad-value') return { ...found, cause: found.excerpt?.trim() };
    return found.rule === 'unresolved-reference' ? { ...found, cause: found.message } : found;
  };
  return findings.map((found) => {
    if (found.severity === 'info' || isNoFault(found, context)) return { ...found, severity: 'info' };
    const weighed = weigh(found);
    return mayBeBeamNgs(weighed, context) ? asNotice(weighed, 'BeamNG itself may have it.') : weighed;
  });
}
