/** For one file of materials. Past one, it is skipped with a `script-limit` error. */
export const JSON_LIMITS = {
  characters: 8 * 2 ** 20,
  /** Commas and opening brackets. They bound the memory of the syntax tree. */
  separators: 300_000,
  shownWarnings: 200,
} as const;
