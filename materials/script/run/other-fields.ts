import { readPlainFields } from '../syntax/plain-fields.ts';
import type { Store } from './machine.ts';

/** The fields of an object whose class does not matter here. Its plain fields stay text until some field is needed. */
export class OtherFields {
  #store: Store | undefined;
  #unread = '';

  get store(): Store {
    this.#store ??= new Map();
    if (this.#unread !== '') {
      for (const [name, text] of readPlainFields(this.#unread)) this.#store.set(name, text);
      this.#unread = '';
    }
    return this.#store;
  }

  addPlainFields(run: string): void {
    this.#unread += run;
  }
}
