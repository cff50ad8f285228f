import type { Dialect } from '../../shadergen/engine/dialect.ts';
import { CLASS_FIELDS } from './definition.ts';
import { CLASS_NAMES, type ClassName, type FieldSpec, type FieldTable } from './field.ts';

export interface KnownField {
  /** The key in the class's table. */
  readonly key: string;
  /** The key or an alias, in its usual letter case. */
  readonly spelling: string;
  readonly spec: FieldSpec;
}

const CLASSES = new Map(CLASS_NAMES.map((name) => [name.toLowerCase(), name]));
const DECLARATION = new RegExp(`\\b(?:new|singleton)\\s+(?:${CLASS_NAMES.join('|')})\\s*\\(`, 'i');
const schemas = new Map<string, ReadonlyMap<string, KnownField>>();

/** In any letter case. */
export function classNamed(name: string): ClassName | undefined {
  return CLASSES.get(name.toLowerCase());
}

/** Whether text spells out a declaration of one of the six classes, even inside a string. */
export function mentionsDeclaration(text: string): boolean {
  return DECLARATION.test(text);
}

export function fieldTable(className: ClassName): FieldTable {
  return CLASS_FIELDS[className];
}

/** The fields that a class has in a dialect, by each of their names in lower case. */
export function knownFields(className: ClassName, dialect: Dialect): ReadonlyMap<string, KnownField> {
  const id = `${className} ${dialect}`;
  const cached = schemas.get(id);
  if (cached) return cached;
  const fields = new Map<string, KnownField>();
  for (const [key, spec] of Object.entries(fieldTable(className))) {
    if (spec.dialects && !spec.dialects.includes(dialect)) continue;
    const aliases = Object.entries(spec.aliases ?? {}).filter(([, dialects]) => dialects.includes(dialect));
    for (const spelling of [key, ...aliases.map(([alias]) => alias)])
      fields.set(spelling.toLowerCase(), { key, spelling, spec });
  }
  schemas.set(id, fields);
  return fields;
}

export function defaultText(spec: FieldSpec, dialect: Dialect): string {
  return spec.defaults?.[dialect] ?? spec.default;
}
