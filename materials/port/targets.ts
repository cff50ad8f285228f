import { DEFAULT_TARGETS, TARGETS, type Target } from '../../shadergen/program.ts';
import { CannotRunError } from '../cannot-run.ts';

/** In one order, so that the order in which they were asked for changes neither the output nor a cache key. */
export function orderedTargets(targets: readonly Target[] | undefined): readonly Target[] {
  const unknown = targets?.find((target) => !TARGETS.includes(target));
  if (unknown)
    throw new CannotRunError(`"${unknown}" is no target`, { hint: `The targets are ${TARGETS.join(', ')}.` });
  return targets?.length ? TARGETS.filter((target) => targets.includes(target)) : DEFAULT_TARGETS;
}
