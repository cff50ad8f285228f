/** The linter's rules and findings, without its checks. */

export type { Safety } from '../lint/finding.ts';
export { groupBy, textOf } from '../lint/finding.ts';
export type { FileChange, LintDiagnostic, LintEdit, LintOptions } from '../lint/options.ts';
export { explainRule } from '../lint/rules/explain.ts';
export { RULES, ruleNamed } from '../lint/rules/registry.ts';
