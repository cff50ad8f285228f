/** Far above what real games need. Past one, the statement is abandoned with a `script-limit` error. */
export const SCRIPT_LIMITS = {
  /** In one script, and in all of a game's. They bound the memory of the syntax trees. */
  tokens: 4_000_000,
  gameTokens: 12_000_000,
  /** In one script: how many are shown, and after how many the rest of it is skipped. */
  shownErrors: 10,
  errors: 10_000,
  /** Of blocks, parentheses and objects in one script. */
  nesting: 200,
  /** Of calls, `exec`s, blocks and expressions while running, all together. */
  depth: 1000,
  stringLength: 2 ** 20,
  definitions: 50_000,
  /** Of a definition's name, and of each of its fields. */
  fieldLength: 8192,
  /** For one statement at the top of a script, with all that it calls. */
  statementSteps: 8_000_000,
  /** For the whole game. Once they are spent, a statement has only its `stepsPerCharacter`. */
  gameSteps: 16_000_000,
  /** What a statement gets on top for each of its characters, so that plain declarations never run out. */
  stepsPerCharacter: 10,
} as const;
