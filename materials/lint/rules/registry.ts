/** Every rule that any command reports. `--explain`, the rules page, SARIF and the config's schema all come from here. */
import { ENGINE_RULES } from './engine-rules.ts';
import { OTHER_RULES } from './other-rules.ts';
import type { Rule, RuleTable } from './rule.ts';
import { LOADING_RULES, MATERIAL_RULES } from './script-rules.ts';
import { SHADER_RULES } from './shader-rules.ts';

/** Those whose severity the config can set. */
export const LINT_RULES = { ...SHADER_RULES, ...MATERIAL_RULES, ...ENGINE_RULES, ...LOADING_RULES };

export const RULES = { ...LINT_RULES, ...OTHER_RULES };

export type RuleName = keyof typeof RULES;

export const RULE_GROUPS: Readonly<Record<string, RuleTable>> = {
  Shaders: SHADER_RULES,
  Materials: MATERIAL_RULES,
  'C++': ENGINE_RULES,
  'Scripts and files': LOADING_RULES,
  'Runs and other commands': OTHER_RULES,
};

export function ruleNamed(name: string): Rule | undefined {
  return Object.hasOwn(RULES, name) ? RULES[name as RuleName] : undefined;
}
