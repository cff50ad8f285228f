import type { Expression } from '../../ir/nodes.ts';
import type { Span } from '../../source/span.ts';
import type { HlslType, Opaque } from '../types.ts';
import type { Overload, Uniform } from './context.ts';

export type Binding = { readonly span: Span } & (
  | {
      readonly kind: 'value';
      readonly type: HlslType;
      readonly ir: Expression;
      readonly writable: boolean;
      readonly uniform?: Uniform | undefined;
      /** Declared in a `for`, which lets the name be declared again in the same scope. */
      readonly counter?: boolean | undefined;
    }
  /** A texture or a string, which only an effect file's runtime uses. */
  | { readonly kind: 'opaque' }
  /** Its declaration had an error. */
  | { readonly kind: 'broken' }
);

interface Tables {
  values: Binding;
  types: HlslType | Opaque;
  functions: Overload[];
  namespaces: Scope;
}

/** Variables, types and functions have separate names: `float distance = distance(a, b)` is legal. */
export class Scope {
  readonly #tables: { [Name in keyof Tables]?: Map<string, Tables[Name]> } = {};

  constructor(readonly parent: Scope | undefined) {}

  own<Name extends keyof Tables>(table: Name, name: string): Tables[Name] | undefined {
    return this.#tables[table]?.get(name);
  }

  set<Name extends keyof Tables>(table: Name, name: string, entry: Tables[Name]): void {
    this.#tables[table] ??= new Map();
    this.#tables[table].set(name, entry);
  }

  /** Looks outwards for a name, which may be qualified as in `A::B::c` or `::c`. */
  find<Name extends keyof Tables>(table: Name, name: string): Tables[Name] | undefined {
    const split = name.lastIndexOf('::');
    if (split === 0) return this.parent ? this.parent.find(table, name) : this.own(table, name.slice(2));
    if (split > 0) return this.find('namespaces', name.slice(0, split))?.own(table, name.slice(split + 2));
    return this.own(table, name) ?? this.parent?.find(table, name);
  }

  visibleNames(table: keyof Tables): string[] {
    return [...(this.#tables[table]?.keys() ?? []), ...(this.parent?.visibleNames(table) ?? [])];
  }
}
