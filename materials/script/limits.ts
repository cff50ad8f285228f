/** Far above what real games need. Past one, the statement is abandoned with a `script-limit` error. */
export const SCRIPT_LIMITS = {
  /** Of blocks, parentheses and objects in one script. */
  nesting: 200,
  /** Of calls, `exec`s, blocks and expressions while running, all together. */
  depth: 1000,
  stringLength: 2 ** 20,
  definitions: 50_000,
  /** For one statement at the top of a script, with all that it calls. */
  statementSteps: 8_000_000,
  /** For the whole game. Once they are spent, a statement has only its `stepsPerCharacter`. */
  gameSteps: 16_000_000,
  /** What a statement gets on top for each of its characters, so that plain declarations never run out. */
  stepsPerCharacter: 10,
} as const;
