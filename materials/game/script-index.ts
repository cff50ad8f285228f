import { classNamed, mentionsDeclaration } from '../classes/schema.ts';
import { unportedClassNamed } from '../classes/unported.ts';
import { type FunctionDeclaration, literalText, type ObjectDeclaration, type Script } from '../script/syntax/ast.ts';

/** A script, or one of its functions. */
export interface Provider {
  readonly script: Script;
  readonly owner: FunctionDeclaration | undefined;
}

export function declaresDefinition(node: ObjectDeclaration): boolean {
  const className = literalText(node.className) ?? '';
  return (classNamed(className) ?? unportedClassNamed(className)) !== undefined;
}

function add<T>(map: Map<string, T[]>, key: string, item: T): void {
  const list = map.get(key);
  if (list) list.push(item);
  else map.set(key, [item]);
}

/** Where names are spelled out, as far as that can be told without running anything. Keys are in lower case. */
export class ScriptIndex {
  readonly objectNames = new Set<string>();
  readonly definitions = new Map<string, Provider[]>();
  readonly globals = new Map<string, Provider[]>();

  constructor(scripts: readonly Script[]) {
    for (const script of scripts) {
      for (const name of script.outline.globals) add(this.globals, name, { script, owner: undefined });
      for (const { node, owner } of script.outline.objects) {
        const name = literalText(node.name)?.toLowerCase();
        if (name === undefined) continue;
        this.objectNames.add(name);
        if (declaresDefinition(node)) add(this.definitions, name, { script, owner });
      }
    }
  }
}

/**
 * The functions that make definitions, and those that pass arguments to such a function. Callers come first, so that
 * a function gets its real arguments if any code has them.
 */
export function definingFunctions(scripts: readonly Script[]): (Provider & { owner: FunctionDeclaration })[] {
  const callers = new Map<string, (Provider & { owner: FunctionDeclaration })[]>();
  const found = new Map<FunctionDeclaration, Provider & { owner: FunctionDeclaration }>();
  for (const script of scripts) {
    const { objects, functions } = script.outline;
    const owners = new Set(objects.filter(({ node }) => declaresDefinition(node)).map(({ owner }) => owner));
    for (const owner of functions) {
      for (const name of owner.calls) add(callers, name, { script, owner });
      const buildsOne = owner.calls.has('eval') && mentionsDeclaration(script.file.text.slice(owner.start, owner.end));
      if (buildsOne || owners.has(owner)) found.set(owner, { script, owner });
    }
  }
  // A map's iterator also visits what is added on the way.
  for (const { owner } of found.values()) {
    if (owner.parameters.length === 0) continue;
    for (const caller of callers.get(owner.key) ?? []) if (!found.has(caller.owner)) found.set(caller.owner, caller);
    callers.delete(owner.key);
  }
  const all = [...found.values()];
  return [
    ...all.filter(({ owner }) => owner.parameters.length === 0),
    ...all.filter(({ owner }) => owner.parameters.length > 0).reverse(),
  ];
}
