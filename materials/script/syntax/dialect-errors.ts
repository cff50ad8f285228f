import type { Dialect } from '../../../shadergen/engine/dialect.ts';
import { type Diagnostic, diagnose, type Severity } from '../../../shadergen/source/diagnostic.ts';
import type { Construct, Script } from './ast.ts';

interface Refusal {
  readonly what: string;
  readonly by: Readonly<Partial<Record<Dialect, Severity>>>;
}

const BEFORE_T3D = { 'tgea1.7': 'error', 'tgea1.8': 'error' } as const;
// TGEA 1.0 refuses these and TGEA 1.8 does not. Which release between them first took each is not known.
const EARLY_TGEA = { 'tgea1.7': 'warning' } as const;

const REFUSALS: Readonly<Record<Construct, Refusal>> = {
  singleton: { what: '"singleton"', by: BEFORE_T3D },
  foreach: { what: '"foreach"', by: BEFORE_T3D },
  'anonymous-function': { what: 'a function without a name', by: BEFORE_T3D },
  'leading-dot': { what: 'a number that starts with its point', by: { 'tgea1.7': 'error', 'tgea1.8': 'warning' } },
  'child-access': { what: '"->"', by: EARLY_TGEA },
  'internal-name': { what: 'a name in brackets', by: EARLY_TGEA },
  'typed-field': { what: 'a field with a type', by: EARLY_TGEA },
  'free-datablock': { what: 'a datablock that is empty or has a computed name', by: EARLY_TGEA },
  'reserved-word': { what: 'this reserved word as a name', by: { t3d: 'error' } },
  'misplaced-doc-comment': { what: 'a "///" comment anywhere but between statements', by: { t3d: 'warning' } },
};

/** The syntax in a script for which a dialect's engine would have refused the whole file. It is evaluated all the same. */
export function dialectErrors({ file, outline }: Script, dialect: Dialect): Diagnostic[] {
  return [...outline.constructs].flatMap(([construct, range]) => {
    const { what, by } = REFUSALS[construct];
    const severity = by[dialect];
    if (!severity) return [];
    const message = `${severity === 'error' ? dialect : `some releases of ${dialect}`} did not allow ${what}`;
    const hint = 'The engine would have refused the whole file. If the game is of another dialect, pass --dialect.';
    return [diagnose(severity, 'script-syntax', message, { file, ...range }, { hint })];
  });
}
