/**
 * Torque 3D's core scripts start the light manager that `$pref::lightManager` names. If that fails, as it does when the
 * preference is empty, they go through a list of defaults. A game's own start-up code may then set another.
 */
import type { Lighting } from '../../shadergen/engine/dialect.ts';
import { type Expression, literalText, type Script, type Statement } from '../script/syntax/ast.ts';

export interface DetectedLighting {
  readonly lighting: Lighting;
  readonly reason: string;
}

const PREFERENCE = '$pref::lightManager';
/** The second is the name before 1.1. */
const DEFAULT_LISTS = ['$lightManager::defaults', '$pref::defaultLightManagers'];
const START_UP_FUNCTIONS = new Set([
  'onstart',
  'initclient',
  'initbaseclient',
  'initializecore',
  'initlightingsystems',
]);
const MENTION = /lightManager|set(?:Basic|Advanced)Lighting/i;

/** Of a list, the first counts. */
function lightingNamed(text: string | undefined): Lighting | undefined {
  return /^(basic|advanced) lighting(?:$|[\t\n])/.exec(text?.toLowerCase() ?? '')?.[1] as Lighting | undefined;
}

/** A literal, or the first of several that are joined into a list. */
function leadingText(value: Expression | undefined): string | undefined {
  const isList = value?.kind === 'chain' && ['NL', 'TAB'].includes(value.rest[0]!.operator);
  return literalText(isList ? value.first : value);
}

/** The core's scripts run before the game's own, and saved preferences after the defaults beside them. */
function turnOf({ file }: Script): number {
  return (/(?:^|\/)core\//i.test(file.path) ? 0 : 2) + (/prefs?\.\w+$/i.test(file.path) ? 1 : 0);
}

/** What runs at every start, in order. A statement under a condition may be for another platform or a menu. */
function startUpStatements(scripts: readonly Script[]): { path: string; statement: Statement }[] {
  const inOrder = scripts
    .filter(({ file }) => !/^tools\//i.test(file.path) && MENTION.test(file.text))
    .sort((a, b) => turnOf(a) - turnOf(b));
  const inFunctions = ({ outline }: Script): Statement[] =>
    outline.functions.flatMap(({ key, body }) => (START_UP_FUNCTIONS.has(key) ? body : []));
  return [({ statements }: Script) => statements, inFunctions].flatMap((statementsOf) =>
    inOrder.flatMap((script) => statementsOf(script).map((statement) => ({ path: script.file.path, statement }))),
  );
}

function lightingSetBy(statement: Statement): Lighting | undefined {
  if (statement.kind !== 'call' || statement.object || statement.namespace) return undefined;
  const name = statement.name.toLowerCase();
  if (name === 'setlightmanager') return lightingNamed(literalText(statement.args[0]));
  return /^set(basic|advanced)lighting$/.exec(name)?.[1] as Lighting | undefined;
}

/** `variables` are globals as the running game would have them, which win over the scripts. */
export function detectLighting(
  scripts: readonly Script[],
  variables: Readonly<Record<string, string>> = {},
): DetectedLighting {
  const globals = new Map<string, { text: string | undefined; source: string }>();
  let called: DetectedLighting | undefined;
  for (const { path, statement } of startUpStatements(scripts)) {
    if (statement.kind === 'assign' && statement.target.kind === 'variable' && !statement.target.index)
      globals.set(statement.target.name.toLowerCase(), { text: leadingText(statement.value), source: path });
    const lighting = lightingSetBy(statement);
    if (lighting) called = { lighting, reason: `${path} turns it on at the start` };
  }
  if (called) return called;
  for (const [name, text] of Object.entries(variables))
    globals.set(name.replace(/^\$?/, '$$').toLowerCase(), { text, source: 'the setting "variables"' });

  for (const name of [PREFERENCE, ...DEFAULT_LISTS]) {
    const { text, source } = globals.get(name.toLowerCase()) ?? {};
    const lighting = lightingNamed(text);
    if (lighting) return { lighting, reason: `${source} names it ${name === PREFERENCE ? 'in' : 'first in'} ${name}` };
  }
  return { lighting: 'advanced', reason: "no script chooses, and it was the engine's default" };
}
