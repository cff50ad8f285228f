import { memo } from '../../gfx/core/memo.ts';
import type { Engine, EngineRow } from '../../shadergen/engine/engines.ts';
import { ENGINES } from '../../shadergen/engine/engines.ts';
import { CLASS_FIELDS } from './definition.ts';
import { CLASS_NAMES, type ClassName, type FieldSpec, type FieldTable, hasSet } from './field.ts';

export interface KnownField {
  /** The key in the class's table. */
  readonly key: string;
  /** The key or an alias, in its usual letter case. */
  readonly spelling: string;
  readonly spec: FieldSpec;
}

const CLASSES = new Map(CLASS_NAMES.map((name) => [name.toLowerCase(), name]));
const DECLARATION = new RegExp(`\\b(?:new|singleton)\\s+(?:${CLASS_NAMES.join('|')})\\s*\\(`, 'i');
const schemas = new WeakMap<EngineRow, Map<ClassName, ReadonlyMap<string, KnownField>>>();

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

/** The fields that a class has in an engine, by each of their names in lower case. */
export function knownFields(className: ClassName, engine: EngineRow): ReadonlyMap<string, KnownField> {
  const byClass = memo(schemas, engine, () => new Map<ClassName, ReadonlyMap<string, KnownField>>());
  return memo(byClass, className, () => {
    const fields = new Map<string, KnownField>();
    for (const [key, spec] of Object.entries(fieldTable(className))) {
      if (!hasSet(engine, spec.set)) continue;
      const aliases = Object.entries(spec.aliases ?? {}).filter(([, set]) => hasSet(engine, set));
      for (const spelling of [key, ...aliases.map(([alias]) => alias)])
        fields.set(spelling.toLowerCase(), { key, spelling, spec });
    }
    return fields;
  });
}

/** `name` is in lower case. */
export function enginesWithField(className: ClassName, name: string): EngineRow[] {
  return ENGINES.filter((engine) => knownFields(className, engine).has(name));
}

export function defaultText({ defaults, default: usual }: FieldSpec, engine: Engine): string {
  return engine.fieldSets.map((set) => defaults?.[set]).find((text) => text !== undefined) ?? usual;
}
