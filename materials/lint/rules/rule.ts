export interface Rule {
  /** One line, without a full stop. */
  readonly summary: string;
  /** Why it matters and what to do, in Markdown. */
  readonly explanation?: string;
  /** A fault and its mend. */
  readonly example?: readonly [wrong: string, right: string];
  /** What `--fix` does about it, if anything. */
  readonly fix?: string;
}

export type RuleTable = Readonly<Record<string, Rule>>;
