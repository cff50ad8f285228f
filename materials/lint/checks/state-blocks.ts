import type { GFXStateBlockData } from '../../classes/definition.ts';
import { STATE_GROUPS } from '../../classes/state-fields.ts';
import type { GameContext } from '../context.ts';
import { type Finding, type Fix, finding } from '../finding.ts';
import { appendFields } from '../fixes/script-edits.ts';

type Flag = keyof typeof STATE_GROUPS;

/** The assignments of a group that count in some block: a parent may leave the flag to its heirs. */
function assignmentsInEffect(blocks: readonly GFXStateBlockData[], flag: Flag): Set<unknown> {
  const defined = blocks.filter(({ fields }) => fields[flag].value);
  const values = defined.flatMap(({ fields }) => STATE_GROUPS[flag].flatMap((name) => [fields[name]].flat()));
  return new Set(values.map(({ assignment }) => assignment));
}

export function checkStateBlocks({ game }: GameContext): Finding[] {
  const blocks = game.definitions.filter((definition) => definition.class === 'GFXStateBlockData');
  return (Object.keys(STATE_GROUPS) as Flag[]).flatMap((flag) => {
    const group: readonly string[] = STATE_GROUPS[flag];
    const inEffect = assignmentsInEffect(blocks, flag);
    return blocks.flatMap((block) => {
      const idle = block.assignments.filter((one) => group.includes(one.field ?? '') && !inEffect.has(one));
      const { value, origin } = block.fields[flag];
      // A flag that the block itself sets to false turns the group off on purpose.
      if (value || origin === 'declared' || origin === 'assigned' || !idle[0]) return [];
      const edit = appendFields(block, [`${flag} = true;`], game);
      const fix: Fix | undefined = edit && { description: `add ${flag} = true;`, safety: 'unsafe', edits: [edit] };
      const names = [...new Set(idle.map(({ name }) => name))].join(', ');
      const message = `${block.name} sets ${names} to no effect, since ${flag} is not true`;
      return [finding('warning', 'state-group-undefined', message, idle[0].spans.name, { fix })];
    });
  });
}
