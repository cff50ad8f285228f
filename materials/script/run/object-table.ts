import type { Declaration } from '../../classes/definition.ts';
import type { Draft } from '../../classes/draft.ts';
import type { ClassName } from '../../classes/field.ts';
import type { Mode } from './machine.ts';
import { OtherFields } from './other-fields.ts';
import type { UnportedDraft } from './unported-draft.ts';

/** An object of any class. Those of the six classes that matter here keep their fields in a draft. */
export interface ScriptObject {
  readonly id: number;
  readonly className: string;
  readonly name: string;
  readonly mode: Mode;
  readonly fields: OtherFields;
  readonly draft: Draft | undefined;
  readonly unported: UnportedDraft | undefined;
}

export interface DefinitionObject extends ScriptObject {
  readonly draft: Draft;
}

/** A declaration that gave no definition of its own. */
export interface SkippedDeclaration {
  readonly class: ClassName;
  /** Empty if it has none that can be known. */
  readonly name: string;
  readonly declaration: Declaration;
  /** Completes "skipped because ...". */
  readonly reason: string;
}

const FIRST_ID = 1027;

/** The objects that scripts have made, by id and by name. */
export class ObjectTable {
  /** In the order of their creation, deleted ones too. */
  readonly definitions: DefinitionObject[] = [];
  /** Likewise, those of the classes that are listed but not ported. */
  readonly unported: (ScriptObject & { readonly unported: UnportedDraft })[] = [];
  /** Materials, and the names given to `addMaterialMapping`, in the order in which they claimed a texture name. */
  readonly claims: { readonly texture: string; readonly object: DefinitionObject; readonly isExplicit: boolean }[] = [];
  readonly skipped = new Map<string, SkippedDeclaration>();
  readonly #byId: (ScriptObject | undefined)[] = [];
  readonly #byName = new Map<string, ScriptObject>();

  get nextId(): number {
    return FIRST_ID + this.#byId.length;
  }

  create(
    className: string,
    name: string,
    mode: Mode,
    draft: Draft | undefined,
    unported?: UnportedDraft,
  ): ScriptObject {
    const object = { id: this.nextId, className, name, mode, fields: new OtherFields(), draft, unported };
    this.#byId.push(object);
    if (isDefinition(object)) this.definitions.push(object);
    if (unported) this.unported.push({ ...object, unported });
    return object;
  }

  /** An object can be found by name only once its body has run. The newest of a name wins. */
  register(object: ScriptObject): void {
    if (object.name !== '') this.#byName.set(object.name.toLowerCase(), object);
  }

  delete(object: ScriptObject): void {
    this.#byId[object.id - FIRST_ID] = undefined;
    if (this.named(object.name) === object) this.#byName.delete(object.name.toLowerCase());
  }

  named(name: string): ScriptObject | undefined {
    return this.#byName.get(name.toLowerCase());
  }

  withId(id: number): ScriptObject | undefined {
    return this.#byId[id - FIRST_ID];
  }

  skip(skipped: SkippedDeclaration): void {
    const { file, start } = skipped.declaration.span;
    const key = `${file.path}\0${start}\0${skipped.name}`;
    if (!this.skipped.has(key)) this.skipped.set(key, skipped);
  }
}

export function isDefinition(object: ScriptObject): object is DefinitionObject {
  return object.draft !== undefined;
}
