import type { Draft, Report } from '../classes/draft.ts';
import type { DefinitionObject, ObjectTable } from '../script/run/object-table.ts';
import { yieldsTo } from '../script/run/redeclaration.ts';

/** Which material each texture name ends up with, by lower-case name. A later claim replaces an earlier one. */
export function settleMappings(objects: ObjectTable, report: Report): Map<string, DefinitionObject> {
  const mappings = new Map<string, DefinitionObject>();
  const seen = new Set<string>();
  const clashes: { texture: string; claimant: Draft; holder: Draft }[] = [];
  for (const { texture, object, isExplicit } of objects.claims) {
    const key = texture.toLowerCase();
    const holder = mappings.get(key);
    if (!objects.withId(object.id) || object.mode === 'consulted') continue;
    // A declaration that is run again is not registered again.
    if (!isExplicit && seen.has(`${object.id} ${key}`)) continue;
    seen.add(`${object.id} ${key}`);
    const wins = !holder || isExplicit || !yieldsTo(object.mode, holder.mode);
    if (wins) mappings.set(key, object);
    const isRedefinition = holder?.name.toLowerCase() === object.name.toLowerCase();
    // Torque 3D's editor gives this name to every material that has no texture, and the engine does not warn of it.
    const isPlaceholder = key === 'unmapped_mat';
    if (holder && !isExplicit && !isRedefinition && !isPlaceholder)
      clashes.push({ texture, claimant: object.draft, holder: holder.draft });
  }
  // A third material may take the name from both.
  for (const { texture, claimant, holder } of clashes)
    reportDuplicate(texture, claimant, holder, mappings.get(texture.toLowerCase())!.name, report);
  return mappings;
}

function reportDuplicate(texture: string, claimant: Draft, holder: Draft, winner: string, report: Report): void {
  const { origin, assignment } = claimant.slots.get('mapTo')![0]!;
  const isInherited = origin === 'inherited';
  const message = `${holder.name} and ${claimant.name} are both mapped to "${texture}"; ${winner} is used`;
  const hint = isInherited
    ? `${claimant.name} inherits its mapTo: give it one of its own.`
    : origin === 'derived'
      ? 'Without a mapTo, a material is mapped to the name of its base texture.'
      : undefined;
  const span =
    isInherited || assignment.script !== claimant.declaration.script
      ? claimant.declaration.span
      : assignment.spans.value;
  report('warning', 'duplicate-mapping', message, span, {
    hint,
    notes: [{ message: `${holder.name} is declared here`, span: holder.declaration.span }],
  });
}
