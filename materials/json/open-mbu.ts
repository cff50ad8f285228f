/** OpenMBU's `.mat.json`, read as `loadMaterialsFromJson` in its `material.cpp` read it. */

import type { MemberNode, ObjectNode } from '@humanwhocodes/momoa';
import { expandScriptPath } from '../../assets/files/paths.ts';
import { engineOf } from '../../shadergen/engine/engines.ts';
import { MATERIAL_FIELDS } from '../classes/material-fields.ts';
import { knownFields } from '../classes/schema.ts';
import type { FieldInitializer } from '../script/syntax/ast.ts';
import { fieldAt, keyOf, membersOf, type ScriptBuilder, scalarText } from './script-builder.ts';

/** In the order in which they were loaded. */
export const OPEN_MBU_SECTIONS = ['shaders', 'cubemaps', 'materials'] as const;

const SHADER_FIELDS = new Map([
  ['vertexShader', 'DXVertexShaderFile'],
  ['pixelShader', 'DXPixelShaderFile'],
  ['pixVersion', 'pixVersion'],
  ['useDevicePixVersion', 'useDevicePixVersion'],
]);
const BLEND_OPS: readonly string[] = MATERIAL_FIELDS.translucentBlendOp.type.labels;

/** The loader's dictionaries were sorted by bytes. That decides what `fallback` and `pass` find. */
function inKeyOrder(object: ObjectNode): MemberNode[] {
  return [...membersOf(object)].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, member]) => member);
}

function ignore(builder: ScriptBuilder, member: MemberNode, why: string, hint?: string): [] {
  builder.warn('bad-value', `${keyOf(member)} is ignored: ${why}`, member.name, hint);
  return [];
}

function single(builder: ScriptBuilder, member: MemberNode, name: string): FieldInitializer[] {
  if (member.value.type === 'Null') return [];
  const text = scalarText(member.value);
  return text === undefined ? ignore(builder, member, 'it takes one value') : [fieldAt(member, name, text)];
}

function elements(builder: ScriptBuilder, member: MemberNode, name: string): FieldInitializer[] {
  if (member.value.type === 'Null') return [];
  if (member.value.type !== 'Array')
    return ignore(builder, member, 'the engine read only a list here', 'Put the value in brackets.');
  return member.value.elements.flatMap(({ value }, index) => {
    const text = scalarText(value);
    if (text !== undefined) return [fieldAt(member, name, text, index, value)];
    if (value.type !== 'Null') {
      const hint = 'Write a colour or a point as a string: "1 0.5 0".';
      builder.warn('bad-value', `${name}[${index}] is ignored: it takes one value`, value, hint);
    }
    return [];
  });
}

function shaderFields(builder: ScriptBuilder, body: ObjectNode): FieldInitializer[] {
  return [...membersOf(body)].flatMap(([key, member]) => {
    const name = SHADER_FIELDS.get(key);
    if (!name) return ignore(builder, member, `a shader has only ${[...SHADER_FIELDS.keys()].join(', ')}`);
    const text = scalarText(member.value);
    // Unlike a script, the loader expanded `./` for the vertex shader too.
    const isBesideFile = key === 'vertexShader' && text?.startsWith('./');
    return isBesideFile
      ? [fieldAt(member, name, expandScriptPath(text!, builder.file.path))]
      : single(builder, member, name);
  });
}

/** The loader slipped: it gave `blendOp` the value of `translucentBlendOp`, whatever the file said. */
function blendOpField(builder: ScriptBuilder, members: ReadonlyMap<string, MemberNode>): FieldInitializer {
  const [source, written] = [members.get('translucentBlendOp'), members.get('blendOp')];
  const asked = scalarText(source?.value) ?? 'LerpAlpha';
  const op = BLEND_OPS.includes(asked) ? asked : 'Add';
  if (written && scalarText(written.value) === op) return fieldAt(written, 'blendOp', op);
  if (written)
    ignore(builder, written, `the engine took it from translucentBlendOp, so it is ${op}`, 'Set translucentBlendOp.');
  return fieldAt(source ?? members.get('custom')!, 'blendOp', op);
}

function declareMaterial(builder: ScriptBuilder, entry: MemberNode, body: ObjectNode): void {
  const members = membersOf(body);
  const custom = members.get('custom')?.value;
  const isCustom = (custom?.type === 'Boolean' || custom?.type === 'Number') && Boolean(custom.value);
  if (custom && !['Boolean', 'Number', 'Null'].includes(custom.type))
    ignore(builder, members.get('custom')!, 'it takes true or false');
  const className = isCustom ? 'CustomMaterial' : 'Material';
  const known = knownFields(className, engineOf('tgea1.7'));

  const fields = [...members].flatMap(([key, member]) => {
    if (key === 'custom' || (isCustom && key === 'blendOp')) return [];
    const field = known.get(key.toLowerCase());
    if (field && field.spelling !== key)
      return ignore(builder, member, 'letter case counts in this format', `Write ${field.spelling}.`);
    if (key === 'translucentBlendOp' && !BLEND_OPS.includes(scalarText(member.value) ?? 'LerpAlpha'))
      return ignore(builder, member, `it takes one of ${BLEND_OPS.join(', ')}`);
    if (key.startsWith('dynamicLighting')) return ignore(builder, member, 'the engine did not read it from JSON');
    const isList = field ? field.spec.size !== undefined : member.value.type === 'Array';
    return isList ? elements(builder, member, key) : single(builder, member, key);
  });
  builder.declare(entry, className, keyOf(entry), isCustom ? [...fields, blendOpField(builder, members)] : fields);
}

export function readOpenMbu(builder: ScriptBuilder, root: ObjectNode): void {
  const sections = membersOf(root);
  const skip = (member: MemberNode, why: string): void =>
    builder.warn('script-foreign', `${keyOf(member)} is skipped because ${why}`, member.name);
  for (const [key, member] of sections) {
    if (!key.startsWith('$') && !OPEN_MBU_SECTIONS.some((section) => section === key))
      skip(member, `the engine read only ${OPEN_MBU_SECTIONS.join(', ')}`);
  }
  for (const key of OPEN_MBU_SECTIONS) {
    const section = sections.get(key);
    if (!section || section.value.type === 'Null') continue;
    if (section.value.type !== 'Object') {
      skip(section, 'it is not an object');
      continue;
    }
    const entries = inKeyOrder(section.value);
    const used = new Set(entries);
    for (const entry of section.value.members) if (!used.has(entry)) skip(entry, 'a later entry has its name');
    for (const entry of entries) {
      const { value } = entry;
      if (key === 'cubemaps') {
        builder.declare(entry, 'CubemapData', keyOf(entry), elements(builder, entry, 'cubeFace'));
      } else if (value.type !== 'Object') skip(entry, 'it is not an object');
      else if (key === 'shaders') builder.declare(entry, 'ShaderData', keyOf(entry), shaderFields(builder, value));
      else declareMaterial(builder, entry, value);
    }
  }
}
