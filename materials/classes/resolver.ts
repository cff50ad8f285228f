import type { GameFiles, MissingFile } from '../../assets/files/game-files.ts';
import { expandScriptPath } from '../../assets/files/paths.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import { isJsonPath } from '../json/paths.ts';
import type { Definition, NamedSampler } from './definition.ts';
import { type Draft, defaultValue, namesObject, type Report, type Slot } from './draft.ts';
import type { ClassName, FieldSpec, FileKind, ObjectType } from './field.ts';
import { diffuseTarget, resolveFileField } from './file-fields.ts';
import { isManualsBlendOp } from './material-fields.ts';
import { fieldTable } from './schema.ts';
import type { Assignment, ObjectReference, TextureReference, Value } from './value.ts';

export interface ResolveContext {
  readonly engine: Engine;
  readonly files: GameFiles;
  readonly report: Report;
  /** The object that had a name when the last script had run. */
  named(name: string): Draft | undefined;
  explainMissing(file: MissingFile, assignment: Assignment): string | undefined;
}

/** The table decides each field's type, so they are built untyped here and typed by `Fields`. */
type AnyFields = Record<string, Value<unknown> | readonly Value<unknown>[]>;

const NULLABLE_KINDS = new Set(['texture', 'textureOrSpecial', 'cubeFace', 'shaderFile', 'object']);

/** Turns drafts into definitions: finds their files and binds the objects that they name. */
export class Resolver {
  readonly #context: ResolveContext;
  readonly #defaults = new Map<ClassName, AnyFields>();
  readonly #definitions = new Map<Draft, Definition>();
  readonly #placeNames = new Map<string, number>();
  readonly #unfinished: (() => void)[] = [];
  /** The drafts that some field names. */
  readonly referenced = new Set<Draft>();

  constructor(context: ResolveContext) {
    this.#context = context;
  }

  /** Resolves a draft and all that it names. A queue rather than recursion, since chains may be long or circular. */
  resolve(draft: Draft): Definition {
    const definition = this.#definitionOf(draft);
    while (this.#unfinished.length > 0) this.#unfinished.pop()!();
    return definition;
  }

  #definitionOf(draft: Draft): Definition {
    const known = this.#definitions.get(draft);
    if (known) return known;
    const { className, declaration, reopenings, assignments } = draft;
    const fields = { ...this.#defaultFields(className) };
    const samplers: NamedSampler[] = [];
    const dynamicFields = new Map([...draft.dynamicFields].filter(([key]) => !draft.isSamplerField(key)));
    const definition = {
      class: className,
      name: this.#context.named(draft.name) === draft ? draft.name : this.#placeName(draft),
      isNamed: draft.name !== '',
      declaration,
      reopenings: [...reopenings.values()],
      parent: undefined as Definition | undefined,
      fields,
      dynamicFields,
      assignments,
      ...(className === 'CustomMaterial' && { samplers }),
    };
    this.#definitions.set(draft, definition as unknown as Definition);
    this.#unfinished.push(() => {
      definition.parent = draft.parent && this.#definitionOf(draft.parent);
      this.#fillFields(draft, fields);
      this.#checkBlendOp(draft);
      for (const sampler of this.#samplers(draft)) samplers.push(sampler);
    });
    return definition as unknown as Definition;
  }

  /** For an object that has no name, or whose name a later one took. A loop can make several in one place. */
  #placeName({ name, className, declaration: { span } }: Draft): string {
    const place = `${name || className}@${span.file.path}:${span.file.positionAt(span.start).line}`;
    const count = (this.#placeNames.get(place.toLowerCase()) ?? 0) + 1;
    this.#placeNames.set(place.toLowerCase(), count);
    return count === 1 ? place : `${place}#${count}`;
  }

  /** Shared by all definitions of a class, which is what keeps thousands of materials small. */
  #defaultFields(className: ClassName): AnyFields {
    let fields = this.#defaults.get(className);
    if (!fields) {
      const entries = Object.entries(fieldTable(className)).map(([key, spec]) => {
        const value = NULLABLE_KINDS.has(spec.type.kind) ? null : defaultValue(spec, this.#context.engine);
        const element: Value<unknown> = { value, origin: 'default' };
        return [key, spec.size ? Array.from({ length: spec.size }, () => element) : element] as const;
      });
      fields = Object.fromEntries(entries);
      this.#defaults.set(className, fields);
    }
    return fields;
  }

  #fillFields(draft: Draft, fields: AnyFields): void {
    const table = fieldTable(draft.className);
    for (const [key, slots] of draft.slots) {
      const resolve = (slot: Slot): Value<unknown> => {
        const { origin, assignment } = slot;
        return { value: this.#slotValue(draft, key, table[key]!, slot), origin, assignment };
      };
      const unset = fields[key]!;
      fields[key] =
        'origin' in unset ? resolve(slots[0]!) : unset.map((value, i) => (slots[i] ? resolve(slots[i]) : value));
    }
  }

  #slotValue(draft: Draft, key: string, { type }: FieldSpec, slot: Slot): unknown {
    if (!NULLABLE_KINDS.has(type.kind)) return slot.value;
    const text = String(slot.value);
    if (type.kind === 'object') return namesObject(text) ? this.#bind(draft, key, type, slot) : null;
    // It names no file, so the planner takes it from the assignment.
    if (diffuseTarget(slot.assignment, draft.engine)) return null;
    // OpenGL twins are not ported, so whether they exist is a matter for the linter.
    return text === '' ? null : this.#file(draft, type.kind as FileKind, text, slot.assignment, !key.startsWith('OGL'));
  }

  #file(draft: Draft, kind: FileKind, path: string, assignment: Assignment, isNeeded: boolean): TextureReference {
    const { files, report, explainMissing } = this.#context;
    const file = resolveFileField(kind, assignment.text!, path, draft, files);
    if (file.kind === 'missing' && isNeeded) {
      const what = `${kind === 'shaderFile' ? 'shader' : 'texture'} ${JSON.stringify(file.wanted)}`;
      const message = file.outsideRoot ? `${what} lies outside the game, so it is not read` : `${what} does not exist`;
      report('error', 'missing-file', message, assignment.spans.value, { hint: explainMissing(file, assignment) });
    }
    return file;
  }

  #bind(
    draft: Draft,
    key: string,
    { classes, boundAt }: ObjectType,
    { value, target, assignment }: Slot,
  ): ObjectReference<Definition> {
    const { report, named } = this.#context;
    const name = String(value);
    const isLate = draft.bindsWhenDrawn(key);
    const later = target && !isLate ? undefined : named(name);
    // The true order of two scripts is seldom certain, so what the engine bound last is looked for in all of them.
    const found = isLate ? (later ?? target) : (target ?? (boundAt === 'close' ? later : undefined));
    const complain = (problem: string, severity: 'error' | 'warning', hint?: string): void => {
      const notes = later && [{ message: 'it is declared here', span: later.declaration.span }];
      report(severity, 'unresolved-reference', `${assignment.name} names ${name}, ${problem}`, assignment.spans.value, {
        hint,
        notes,
      });
    };
    const orderHint = isJsonPath(assignment.script) ? JSON_ORDER_HINT : MOVE_HINT;
    const severity = key === 'shader' ? 'error' : 'warning';
    if (typeof found === 'object' && classes.includes(found.className)) {
      if (!isLate && later?.declaration.script === assignment.script) {
        complain(
          'which comes later in the script; it is used, though the engine would not have found it',
          'warning',
          MOVE_HINT,
        );
      }
      this.referenced.add(found);
      return { name: found.name || name, target: this.#definitionOf(found) };
    }
    if (found)
      complain(`which is a ${typeof found === 'string' ? found : found.className}, not a ${classes[0]}`, severity);
    else if (later) complain('which is not declared until later, so the engine found nothing', severity, orderHint);
    else complain('which no script defines', severity);
    return { name, target: undefined };
  }

  #samplers(draft: Draft): NamedSampler[] {
    return [...draft.dynamicFields]
      .filter(([key]) => draft.isSamplerField(key))
      .map(([, { name, value, origin, assignment }]) => {
        const path = expandScriptPath(value, assignment.script);
        const texture = this.#file(draft, 'textureOrSpecial', path, assignment, true);
        return { name: name.slice('sampler'.length), texture: { value: texture, origin, assignment } };
      });
  }

  /** The engine's manual set `BlendOp` on a Material, which has no such field. Planning honours that one example. */
  #checkBlendOp(draft: Draft): void {
    const field = draft.className === 'Material' ? draft.dynamicFields.get('blendop') : undefined;
    if (!field) return;
    const { assignment, value } = field;
    let effect = 'the engine ignored it, and so does the port';
    if (draft.slots.has('translucentBlendOp')) effect = 'translucentBlendOp is set, so it has no effect';
    else if (isManualsBlendOp(value)) effect = 'the engine ignored it, but the port takes it for translucentBlendOp';
    const message = `${assignment.name} is not a field of Material: ${effect}`;
    this.#context.report('warning', 'blend-op-field', message, assignment.spans.name, {
      hint: 'Write translucentBlendOp.',
    });
  }
}

const MOVE_HINT = 'Move its declaration above this one.';
const JSON_ORDER_HINT = 'A .mat.json is loaded in the order of its names: give that one a name that sorts earlier.';
