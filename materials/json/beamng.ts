/**
 * BeamNG's `*.materials.json`. Its engine is closed, so this follows the files: an entry is a Torque 3D object, with its
 * `class`, its `name`, and the elements of a material's arrays regrouped under `Stages`.
 */

import type { MemberNode, ObjectNode, ValueNode } from '@humanwhocodes/momoa';
import { classNamed } from '../classes/schema.ts';
import { unportedClassNamed } from '../classes/unported.ts';
import type { FieldInitializer } from '../script/syntax/ast.ts';
import { fieldAt, keyOf, membersOf, rangeOf, type ScriptBuilder, scalarText } from './script-builder.ts';

export const STAGES_KEY = 'Stages';
/** Torque 3D's field by BeamNG's key, where the two differ. */
export const BEAMNG_NAMES: ReadonlyMap<string, string> = new Map([['colorMap', 'diffuseMap']]);

/** What others name is declared first, since the order within a file means nothing. */
const CLASS_ORDER = ['GFXSamplerStateData', 'GFXStateBlockData', 'ShaderData', 'CubemapData'];

export function classOfEntry({ value }: MemberNode): string | undefined {
  const className = value.type === 'Object' ? membersOf(value).get('class')?.value : undefined;
  return className?.type === 'String' ? className.value : undefined;
}

/** A list of numbers is one colour or point. */
function textOf(node: ValueNode): string | undefined {
  const isVector = node.type === 'Array' && node.elements.every(({ value }) => value.type === 'Number');
  return isVector ? node.elements.map(({ value }) => scalarText(value)).join(' ') : scalarText(node);
}

function fieldOf(builder: ScriptBuilder, member: MemberNode, value: ValueNode, index?: number): FieldInitializer[] {
  if (value.type === 'Null') return [];
  const { start, end } = rangeOf(value);
  // No field of Torque 3D has more structure. Kept as text, such a value is accounted for like any unknown field.
  const text = textOf(value) ?? builder.file.text.slice(start, end).replace(/\s+/g, ' ');
  const key = keyOf(member);
  return [fieldAt(member, BEAMNG_NAMES.get(key) ?? key, text, index, value)];
}

function fieldsOf(builder: ScriptBuilder, member: MemberNode): FieldInitializer[] {
  const { value } = member;
  if (value.type !== 'Array' || textOf(value) !== undefined) return fieldOf(builder, member, value);
  return value.elements.flatMap(({ value: element }, index) =>
    keyOf(member) === STAGES_KEY && element.type === 'Object'
      ? [...membersOf(element).values()].flatMap((inStage) => fieldOf(builder, inStage, inStage.value, index))
      : fieldOf(builder, member, element, index),
  );
}

function rankOf(className: string | undefined): number {
  const rank = CLASS_ORDER.indexOf(classNamed(className ?? '') ?? '');
  return rank < 0 ? CLASS_ORDER.length : rank;
}

export function readBeamNg(builder: ScriptBuilder, root: ObjectNode): void {
  const entries = root.members.map((entry) => ({ entry, className: classOfEntry(entry) }));
  for (const { entry, className } of entries.sort((a, b) => rankOf(a.className) - rankOf(b.className))) {
    const key = keyOf(entry);
    if (!className || !(classNamed(className) ?? unportedClassNamed(className))) {
      const why = className ? `its class, ${className}, is not read` : 'it has no "class"';
      if (!key.startsWith('$')) builder.warn('script-foreign', `${key} is skipped because ${why}`, entry.name);
      continue;
    }
    const members = membersOf(entry.value as ObjectNode);
    // A TerrainMaterial has only an internal name, and its key is made up from that.
    const name = scalarText(members.get('name')?.value) ?? (classNamed(className) ? key : '');
    members.delete('name');
    members.delete('class');
    const fields = [...members.values()].flatMap((member) => fieldsOf(builder, member));
    builder.declare(entry, classNamed(className) ?? className, name, fields);
  }
}
