import type { GFXStateBlockData } from '../../classes/definition.ts';
import { STATE_GROUPS } from '../../classes/state-fields.ts';
import type { Assignment } from '../../classes/value.ts';
import type { GameContext } from '../context.ts';
import { asNotice, type Finding, type Fix, finding, textOf } from '../finding.ts';
import { appendFields } from '../fixes/script-edits.ts';
import { ENGINE_NAMES } from '../usage/engine-names.ts';
import { declarationsOf, extentOf, wordsOf } from '../usage/script-text.ts';

type Flag = keyof typeof STATE_GROUPS;

/** Its own and those that it inherits, in the order of the script. */
function assignmentsIn({ fields }: GFXStateBlockData, flag: Flag): Assignment[] {
  const values = STATE_GROUPS[flag].flatMap((name) => [fields[name]].flat());
  return values.flatMap(({ assignment }) => assignment ?? []).sort((a, b) => a.spans.name.start - b.spans.name.start);
}

function checkBlock(block: GFXStateBlockData, { game }: GameContext): Finding[] {
  return (Object.keys(STATE_GROUPS) as Flag[]).flatMap((flag) => {
    const { value, origin, assignment } = block.fields[flag];
    // A flag that is set to false turns the group off on purpose, but not for what an heir adds.
    const idle = assignmentsIn(block, flag).filter((one) => !assignment || block.assignments.includes(one));
    if (value || origin === 'declared' || origin === 'assigned' || !idle[0]) return [];
    const edit = appendFields(block, [`${flag} = true;`], game);
    const fix: Fix | undefined = edit && { description: `add ${flag} = true;`, safety: 'unsafe', edits: [edit] };
    const names = [...new Set(idle.map(({ name }) => name))].join(', ');
    const message = `${block.name} sets ${names} to no effect on a material, since ${flag} is not true`;
    return [finding('warning', 'state-group-undefined', message, idle[0].spans.name, { fix })];
  });
}

/** Only a material merges a block into its own state, group by group. Every other user takes the whole block. */
export function checkStateBlocks(context: GameContext): Finding[] {
  const { game, usage } = context;
  const merged = new Set(
    game.materials.map((one) => one.class === 'CustomMaterial' && one.fields.stateBlock.value?.target),
  );
  const parents = new Set(game.definitions.map(({ parent }) => parent));
  const inEffects = new Set(
    game.unported.flatMap(declarationsOf).flatMap((one) => wordsOf(textOf(extentOf(one)).toLowerCase())),
  );
  return game.definitions.flatMap((block) => {
    if (block.class !== 'GFXStateBlockData') return [];
    const found = checkBlock(block, context);
    if (merged.has(block) || found.length === 0) return found;
    const name = block.name.toLowerCase();
    const hasOtherUser = parents.has(block) || inEffects.has(name) || ENGINE_NAMES.has(name) || usage.isNamed(block);
    return hasOtherUser ? [] : found.map((one) => asNotice(one, 'No material uses it.'));
  });
}
