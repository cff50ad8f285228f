import type { Definition } from '../classes/definition.ts';
import type { Assignment, Value } from '../classes/value.ts';
import { groupBy } from '../lint/finding.ts';
import { ancestorThatMade, type Place, placeOf } from './describe-fields.ts';

/** Fields that one other declaration or script set. The place is that of the first. */
export interface SetElsewhere extends Place {
  readonly how: string;
  readonly fields: string;
}

function writtenName({ name, index }: Assignment): string {
  return index === undefined ? name : `${name}[${index}]`;
}

/** The values that do not come from a definition's first declaration, grouped by where they do come from. */
export function setElsewhere(definition: Definition): SetElsewhere[] {
  const samplers = definition.class === 'CustomMaterial' ? definition.samplers.map(({ texture }) => texture) : [];
  const values: Value<unknown>[] = [...Object.values(definition.fields).flat(), ...samplers];
  const found = [...values, ...definition.dynamicFields.values()].flatMap(({ origin, assignment }) => {
    if (!assignment || (origin !== 'inherited' && origin !== 'assigned')) return [];
    const ancestor = ancestorThatMade(assignment, definition)?.name ?? definition.declaration.parent?.name;
    return [{ how: origin === 'assigned' ? 'Set later' : `From ${ancestor}`, assignment }];
  });
  found.sort((a, b) => a.assignment.spans.name.start - b.assignment.spans.name.start);
  return [...groupBy(found, ({ how, assignment }) => `${how}\0${assignment.script}`).values()].map((group) => ({
    how: group[0]!.how,
    fields: [...new Set(group.map(({ assignment }) => writtenName(assignment)))].join(', '),
    ...placeOf(group[0]!.assignment.spans.name),
  }));
}
