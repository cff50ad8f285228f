import { RULE_GROUPS } from './registry.ts';
import type { Rule, RuleTable } from './rule.ts';

const LINE = /\S.{0,98}(?=\s|$)|\S+/g;

function paragraph(text: string): string {
  return text.replace(/\s+/g, ' ').match(LINE)!.join('\n');
}

function indented(code: string): string {
  return code.replace(/^/gm, '    ');
}

/** As Markdown that reads well as plain text too. */
export function explainRule({ summary, explanation, example, fix }: Rule): string {
  return [
    paragraph(`${summary}.`),
    ...(explanation ? [paragraph(explanation)] : []),
    ...(example ? ['Instead of', indented(example[0]), 'write', indented(example[1])] : []),
    ...(fix ? [paragraph(`Fix: ${fix}`)] : []),
  ].join('\n\n');
}

function groupSection(title: string, rules: RuleTable): string[] {
  const entries = Object.entries(rules);
  const hasMore = ({ explanation, example, fix }: Rule): boolean => Boolean(explanation ?? example ?? fix);
  const rows = entries.map(([name, rule]) => {
    const label = hasMore(rule) ? `[\`${name}\`](#${name})` : `\`${name}\``;
    return `| ${label} | ${rule.summary} | ${rule.fix ? 'yes' : ''} |`;
  });
  return [
    `## ${title}`,
    ['| Rule | Finds | Fix |', '| --- | --- | --- |', ...rows].join('\n'),
    ...entries.flatMap(([name, rule]) => (hasMore(rule) ? [`### ${name}`, explainRule(rule)] : [])),
  ];
}

/** The text of docs/lint-rules.md. */
export function rulesPage(): string {
  const blocks = [
    '<!-- Written from materials/lint/rules/ by `npx vitest run test/materials/lint/registry -u`. -->',
    '# Rules',
    'Every diagnostic has one of these rules. `retorque lint --explain <rule>` prints the same text.\n' +
      '[The lint page](lint.md) says how to change a severity, silence a line and apply fixes.',
    ...Object.entries(RULE_GROUPS).flatMap(([title, rules]) => groupSection(title, rules)),
  ];
  return `${blocks.join('\n\n')}\n`;
}
