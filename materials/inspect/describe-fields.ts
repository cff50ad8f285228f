import type { Engine } from '../../shadergen/engine/engines.ts';
import type { Span } from '../../shadergen/source/span.ts';
import type { Definition } from '../classes/definition.ts';
import type { FieldSpec } from '../classes/field.ts';
import { hasSet } from '../classes/field.ts';
import { diffuseTarget } from '../classes/file-fields.ts';
import { fieldTable } from '../classes/schema.ts';
import type { Assignment, ObjectReference, Origin, TextureReference, Value } from '../classes/value.ts';

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** One field, or one element of it, as plain data. The place is that of the assignment; a default has none. */
export interface FieldDescription extends Partial<Place> {
  /** With its index: `baseTex[0]`. */
  readonly name: string;
  /** A file is its real path, an object its name, and an enum its label. */
  readonly value: boolean | number | string | readonly number[] | null;
  readonly origin: Origin;
  /** The ancestor that set an inherited value. */
  readonly from?: string;
  /** The class has no such field. */
  readonly dynamic?: true;
  /** The file or the object does not exist. */
  readonly missing?: true;
}

export function placeOf({ file, start }: Span): Place {
  return { file: file.path, ...file.positionAt(start) };
}

function plainValue(
  { value, assignment }: Value<unknown>,
  spec: FieldSpec | undefined,
): Pick<FieldDescription, 'value' | 'missing'> {
  if (spec?.type.kind === 'enum') {
    const isUsersOwn = spec.type.isBlendOp && value === 'None' && assignment?.outcome === 'set';
    return { value: isUsersOwn ? assignment.text! : spec.type.prefix + value };
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    return { value: value as FieldDescription['value'] };
  const reference = value as TextureReference | ObjectReference<Definition>;
  if ('target' in reference)
    return reference.target ? { value: reference.target.name } : { value: reference.name, missing: true };
  if (reference.kind === 'missing') return { value: reference.wanted, missing: true };
  return { value: reference.kind === 'file' ? reference.path : reference.name };
}

export function ancestorThatMade(assignment: Assignment, definition: Definition): Definition | undefined {
  let ancestor = definition.parent;
  while (ancestor && !ancestor.assignments.includes(assignment)) ancestor = ancestor.parent;
  return ancestor;
}

/** The fields that the class has in the engine, in the order of its table, then the dynamic ones. */
export function describeFields(definition: Definition, engine: Engine, withDefaults: boolean): FieldDescription[] {
  const descriptions: FieldDescription[] = [];
  const add = (name: string, field: Value<unknown>, spec?: FieldSpec, dynamic = false): void => {
    const { origin, assignment } = field;
    if (origin === 'default' && !withDefaults) return;
    const from = origin === 'inherited' ? ancestorThatMade(assignment!, definition)?.name : undefined;
    const target = diffuseTarget(assignment, engine);
    descriptions.push({
      name,
      ...(target ? { value: target } : plainValue(field, spec)),
      origin,
      ...(from && { from }),
      ...(dynamic && { dynamic }),
      ...(assignment && placeOf(assignment.spans.name)),
    });
  };
  const fields: Readonly<Record<string, Value<unknown> | readonly Value<unknown>[]>> = definition.fields;
  for (const [key, spec] of Object.entries(fieldTable(definition.class))) {
    if (!hasSet(engine, spec.set)) continue;
    const name =
      Object.keys(spec.aliases ?? {}).find((alias) => engine.renamedTextureFields && alias.endsWith('Map')) ?? key;
    const field = fields[key]!;
    if ('origin' in field) add(name, field, spec);
    else for (const [i, element] of field.entries()) add(`${name}[${i}]`, element, spec);
  }
  if (definition.class === 'CustomMaterial') {
    for (const { name, texture } of definition.samplers) add(`sampler["${name}"]`, texture);
  }
  for (const field of definition.dynamicFields.values()) add(field.name, field, undefined, true);
  return descriptions;
}
