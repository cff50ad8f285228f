import type { Severity } from '../../../shadergen/source/diagnostic.ts';
import type { Declaration } from '../../classes/definition.ts';
import type { Draft } from '../../classes/draft.ts';
import type { ClassName } from '../../classes/field.ts';
import { doubtAbout, isOutOfReach } from './fields.ts';
import type { Machine, Mode } from './machine.ts';
import { type DefinitionObject, isDefinition } from './object-table.ts';

export interface Header {
  readonly className: ClassName;
  readonly spelledClass: string;
  readonly name: string;
  readonly declaration: Declaration;
}

export type Resolution =
  | { readonly action: 'create'; readonly name: string }
  | { readonly action: 'reopen'; readonly object: DefinitionObject }
  | {
      readonly action: 'skip';
      readonly reason: string;
      readonly severity: Severity;
      readonly rule: string;
      readonly hint?: string;
      readonly other: Draft;
    };

const AUTHORITY: Readonly<Record<Mode, number>> = { startup: 2, listed: 2, spare: 1, consulted: 1, uncalled: 0 };

/** Whether code in one mode must leave alone what was made in another. */
export function yieldsTo(mode: Mode, other: Mode): boolean {
  return AUTHORITY[mode] < AUTHORITY[other];
}

/** Decides what a declaration does when its name may be taken. */
export function resolveNameClash(machine: Machine, header: Header): Resolution {
  const { name, declaration } = header;
  const existing = machine.objects.named(name);
  if (!existing || !isDefinition(existing)) return { action: 'create', name };
  const other = existing.draft;
  // Scripts are run again by the game itself, and here also when another script needs them early.
  if (other.isDeclaredBy(declaration) && other.className === header.className)
    return { action: 'reopen', object: existing };
  if (machine.mode === 'consulted' || yieldsTo(machine.mode, existing.mode) || isOutOfReach(machine, existing)) {
    const where =
      machine.mode === 'uncalled' ? 'a function that nothing calls' : 'a script that the game is not seen to run';
    const reason = `it stands in ${where}, and ${other.declaration.script} has one of that name`;
    return { action: 'skip', reason, severity: 'info', rule: 'script-declaration', other };
  }
  const doubt = doubtAbout(machine, existing);
  if (doubt) {
    const reason = `another has its name, and which of them the game uses depends on ${doubt.cause}`;
    const hint = 'The first is ported. Decide the condition in the script to port the other.';
    return { action: 'skip', reason, severity: 'warning', rule: 'script-unknown-condition', hint, other };
  }
  if (yieldsTo(existing.mode, machine.mode) && existing.mode !== 'consulted') return { action: 'create', name };
  if (declaration.format === 'openMbu') {
    const reason = 'its name is taken, and the engine passed over such entries in JSON';
    return { action: 'skip', reason, severity: 'warning', rule: 'script-declaration', other };
  }
  if (machine.host.engine.refusesTakenNames) return resolveTakenName(machine, header, existing);
  // TGEA looked for an existing object only when the class was spelled exactly so.
  const reopens = header.spelledClass === 'Material' && other.isMaterial;
  const isSingleton = declaration.keyword === 'singleton' && other.className === header.className;
  return reopens || isSingleton ? { action: 'reopen', object: existing } : { action: 'create', name };
}

function resolveTakenName(
  machine: Machine,
  { className, name, declaration }: Header,
  existing: DefinitionObject,
): Resolution {
  const refuse = (reason: string, hint: string): Resolution => ({
    action: 'skip',
    reason,
    severity: 'warning',
    rule: 'script-declaration',
    hint,
    other: existing.draft,
  });
  if (declaration.keyword === 'singleton') {
    if (existing.className === className) return { action: 'reopen', object: existing };
    return refuse(`a ${existing.className} has its name, so the engine refused it`, 'Rename one of them.');
  }
  const setting = (key: string): string => {
    const value = machine.globals.get(key);
    return typeof value === 'object' ? '' : String(value ?? '');
  };
  switch (setting('$con::redefinebehavior').toLowerCase()) {
    case 'replaceexisting':
      machine.objects.delete(existing);
      return { action: 'create', name };
    case 'unnamenew':
      return { action: 'create', name: '' };
    case 'renamenew': {
      let number = 1;
      for (; machine.objects.named(name + number); number++) machine.budget.spend(4);
      return { action: 'create', name: name + number };
    }
    case 'postfixnew': {
      const renamed = name + setting('$con::redefinebehaviorpostfix');
      if (!machine.objects.named(renamed)) return { action: 'create', name: renamed };
    }
  }
  return refuse('its name is taken, so the engine refused it', 'Write "singleton" to add to the first, or rename one.');
}
