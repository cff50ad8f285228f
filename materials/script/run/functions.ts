import type { FunctionDeclaration } from '../syntax/ast.ts';
import type { Code } from './machine.ts';

export interface ScriptFunction {
  readonly declaration: FunctionDeclaration;
  readonly code: Code;
}

/** The game's own functions. An active package's function hides those of packages activated before it. */
export class FunctionTable {
  readonly #byKey = new Map<string, Map<string | undefined, ScriptFunction>>();
  readonly #packages = new Set<string>();
  #active: string[] = [];

  define(declaration: FunctionDeclaration, code: Code): void {
    const versions = this.#byKey.get(declaration.key) ?? new Map();
    this.#byKey.set(declaration.key, versions.set(declaration.package, { declaration, code }));
    if (declaration.package !== undefined) this.#packages.add(declaration.package);
  }

  /** `below` names the package whose `Parent::` is meant. */
  find(key: string, below?: string): ScriptFunction | undefined {
    const versions = this.#byKey.get(key);
    if (!versions) return undefined;
    const top = below === undefined ? this.#active.length : this.#active.indexOf(below);
    for (let i = top - 1; i >= 0; i--) {
      const version = versions.get(this.#active[i]);
      if (version) return version;
    }
    return versions.get(undefined);
  }

  isPackage(name: string): boolean {
    return this.#packages.has(name);
  }

  activate(name: string): void {
    if (this.isPackage(name) && !this.#active.includes(name)) this.#active.push(name);
  }

  /** Packages form a stack, so those activated later go too. */
  deactivate(name: string): void {
    if (this.#active.includes(name)) this.#active = this.#active.slice(0, this.#active.indexOf(name));
  }
}
