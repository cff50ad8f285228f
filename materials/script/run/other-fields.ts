import type { FieldInitializer, TextLiteral } from '../syntax/ast.ts';
import type { Store } from './machine.ts';

/** The fields of an object whose class does not matter here. GUIs and missions make thousands that no script reads. */
export class OtherFields {
  #store: Store | undefined;
  #deferred: readonly FieldInitializer[] = [];

  get store(): Store {
    this.#store ??= new Map(
      this.#deferred.map(({ name, value }) => [name.text.toLowerCase(), (value as TextLiteral).text]),
    );
    return this.#store;
  }

  /** Keeps a body of plain strings until a field is needed. Returns false if the body has to be run now. */
  deferBody(fields: readonly FieldInitializer[]): boolean {
    if (this.#store || !fields.every(({ index, value }) => !index && value.kind === 'string')) return false;
    this.#deferred = fields;
    return true;
  }
}
