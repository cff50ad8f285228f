import type { Engine } from '../../shadergen/engine/engines.ts';
import { nearestName } from '../../shadergen/source/spelling.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import { enginesWithField, knownFields } from '../classes/schema.ts';
import type { PlanContext } from './context.ts';

/** The field that `name` is a slip for. A name that only adds to a field's, as `detailMapUV` does, is a fork's own. */
export function misspeltField(name: string, material: AnyMaterial, engine: Engine): string | undefined {
  const spellings = [...knownFields(material.class, engine).values()].map(({ spelling }) => spelling);
  const nearest = nearestName(name, spellings);
  return nearest && !name.toLowerCase().startsWith(nearest.toLowerCase()) ? nearest : undefined;
}

/** Notes the dynamic fields that look like built-in ones: the engine took them without a word, and drew without them. */
export function noteStrayFields(material: AnyMaterial, { engine, findings }: PlanContext): void {
  const own = knownFields(material.class, engine);
  for (const { assignment } of material.dynamicFields.values()) {
    const { name } = assignment;
    const key = name.toLowerCase();
    const others = [...new Set(enginesWithField(material.class, key).map((other) => other.dialect))];
    const [, stem = '', index] = /^(.*\D)(\d)$/.exec(name) ?? [];
    if (own.has(key)) continue;
    if (others.length > 0) {
      findings.ignored(
        `${name} is a field in ${others.join(' and ')}, but means nothing to the engine in ${engine.dialect}.`,
      );
    } else if (own.get(stem.toLowerCase())?.spec.size) {
      findings.ignored(`${name} means nothing to the engine: the field is ${stem}[${index}].`);
    } else if (key === 'translucency') {
      findings.ignored(`${name} means nothing to the engine, whatever its manual says: the field is translucent.`);
    } else if (assignment.index !== undefined) {
      const meant = misspeltField(name, material, engine);
      if (meant) findings.ignored(`${name} means nothing to the stock engine: the field is ${meant}.`);
    }
  }
}
