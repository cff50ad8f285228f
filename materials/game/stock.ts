import type { Declaration } from '../classes/definition.ts';

/** The folders in which the engine's templates keep their core and their editors. */
const STOCK_FOLDER = /^(?:core|common|tools|creator|editor)\//i;

export function isStockPath(path: string): boolean {
  return STOCK_FOLDER.test(path);
}

/** Whether only the engine's core or editors declare a definition. One that the game reopens is the game's own. */
export function isStock(definition: { declaration: Declaration; reopenings: readonly Declaration[] }): boolean {
  return [definition.declaration, ...definition.reopenings].every(({ script }) => isStockPath(script));
}

/** The game's own definitions and then the stock ones, each in their order. */
export function ownFirst<T extends Parameters<typeof isStock>[0]>(definitions: readonly T[]): T[] {
  return definitions.toSorted((a, b) => Number(isStock(a)) - Number(isStock(b)));
}
