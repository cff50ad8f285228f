import type { FieldSet } from '../../../shadergen/engine/traits.ts';
import type { Span } from '../../../shadergen/source/span.ts';
import { nearestName } from '../../../shadergen/source/spelling.ts';
import { hasSet } from '../../classes/field.ts';
import { parseOnce } from '../../game/script-set.ts';
import { literalText, type ObjectDeclaration, type Script } from '../../script/syntax/ast.ts';
import { locatePlainFields } from '../../script/syntax/plain-fields.ts';
import type { GameContext } from '../context.ts';
import { asNotice, type Finding, finding } from '../finding.ts';
import { scriptsAndPrefabs } from '../usage/script-text.ts';

interface NamingField {
  readonly set: FieldSet;
  readonly names: 'material' | 'cube map';
  /** The field by which the object does without it, and the value that does so. */
  readonly unless?: readonly [field: string, value: boolean, byDefault: boolean];
}

const T3D: NamingField = { set: 't3d', names: 'material' };
const TGEA: NamingField = { set: 'tgea', names: 'material' };
const WATER_CUBEMAP: NamingField = { set: 't3d', names: 'cube map', unless: ['fullreflect', true, true] };

/** From each class's `initPersistFields`. */
const NAMING_FIELDS: ReadonlyMap<string, NamingField> = new Map(
  Object.entries<NamingField>({
    'AtlasInstance.materialName': TGEA,
    'WaterBlock.surfMaterial': TGEA,
    'ConvexShape.material': T3D,
    'DecalData.material': T3D,
    'DecalRoad.material': T3D,
    'GroundCover.material': T3D,
    'GroundPlane.material': T3D,
    'GuiMaterialCtrl.materialName': T3D,
    'MeshRoad.topMaterial': T3D,
    'MeshRoad.bottomMaterial': T3D,
    'MeshRoad.sideMaterial': T3D,
    'PxCloth.material': T3D,
    'RenderMeshExample.material': T3D,
    'RibbonData.ribbonMaterial': T3D,
    'SkyBox.material': T3D,
    'ScatterSky.moonMat': { ...T3D, unless: ['moonenabled', false, true] },
    'ScatterSky.nightCubemap': { set: 't3d', names: 'cube map', unless: ['usenightcubemap', false, false] },
    'Sun.coronaMaterial': { ...T3D, unless: ['coronaenabled', false, true] },
    'River.cubemap': WATER_CUBEMAP,
    'WaterBlock.cubemap': WATER_CUBEMAP,
    'WaterPlane.cubemap': WATER_CUBEMAP,
  }).map(([key, field]) => [key.toLowerCase(), field]),
);
const CLASSES = new Set([...NAMING_FIELDS.keys()].map((key) => key.split('.')[0]));

interface WrittenField {
  readonly name: string;
  /** Undefined if it is computed. */
  readonly text: string | undefined;
  readonly span: Span;
}

function fieldsOf(node: ObjectDeclaration, { file }: Script): WrittenField[] {
  const plain = locatePlainFields(node.plainFields, (node.body?.start ?? 0) + 1);
  return [
    ...plain.map(({ name, text, start, end }) => ({ name, text, span: { file, start, end } })),
    ...node.fields.map(({ name, value }) => ({
      name: name.text,
      text: value.kind === 'integer' ? String(value.value) : literalText(value),
      span: { file, start: value.start, end: value.end },
    })),
  ];
}

function isSwitchedOff({ unless }: NamingField, fields: readonly WrittenField[]): boolean {
  if (!unless) return false;
  const [switchName, off, byDefault] = unless;
  const text = fields.findLast(({ name }) => name.toLowerCase() === switchName)?.text;
  return (text === undefined ? byDefault : /^true$/i.test(text) || Boolean(Number.parseFloat(text))) === off;
}

function hintFor(name: string, { names }: NamingField, { game }: GameContext): string | undefined {
  const mapped = names === 'material' ? game.mappings.get(name.toLowerCase()) : undefined;
  if (mapped) return `That is the mapTo of ${mapped.name}. This field takes the material's own name.`;
  const candidates =
    names === 'material' ? game.materials : game.definitions.filter((one) => one.class === 'CubemapData');
  const near = nearestName(
    name,
    candidates.map((one) => one.name),
  );
  return near && `Did you mean ${near}?`;
}

/** Levels are not evaluated for this, so only a name that is spelled out is checked. */
export function checkLevelMaterials(context: GameContext): Finding[] {
  const { game, engine, usage, options } = context;
  const scripts = scriptsAndPrefabs(game).map((file) => parseOnce(file));
  const objects = scripts.flatMap((script) => script.outline.objects.map(({ node }) => ({ node, script })));
  // A declaration that evaluation passed over may still be the one that runs with its level.
  const skipped = new Set(game.skipped.map(({ name }) => name.toLowerCase()));
  const hasCompiled = game.diagnostics.some(({ rule }) => rule === 'script-compiled');
  return objects.flatMap(({ node, script }) => {
    const className = literalText(node.className) ?? '';
    if (!CLASSES.has(className.toLowerCase())) return [];
    const fields = fieldsOf(node, script);
    return fields.flatMap(({ name, text, span }) => {
      const field = NAMING_FIELDS.get(`${className}.${name}`.toLowerCase());
      if (!field || !hasSet(engine, field.set) || !text || /^-?\d+$/.test(text)) return [];
      if (game.find(text) || skipped.has(text.toLowerCase())) return [];
      const message = `${name} of ${literalText(node.name) || `this ${className}`} names the ${field.names} ${text}, which no script defines`;
      const details = { hint: hintFor(text, field, context), cause: text.toLowerCase() };
      const found = finding('warning', 'level-material', message, span, details);
      const owner = node.keyword === 'datablock' && usage.isWholeGame && !options.files && literalText(node.name);
      if (owner && !usage.isDatablockUsed(owner)) return [asNotice(found, `No level or script uses ${owner}.`)];
      if (hasCompiled) return [asNotice(found, 'A compiled script may define it.')];
      return [
        isSwitchedOff(field, fields)
          ? asNotice(found, 'The object does not draw it with its present settings.')
          : found,
      ];
    });
  });
}
