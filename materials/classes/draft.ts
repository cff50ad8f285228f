import { expandScriptPath, fileNameOf } from '../../assets/files/paths.ts';
import { memo } from '../../gfx/core/memo.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import type { DiagnosticDetails, Severity } from '../../shadergen/source/diagnostic.ts';
import type { Span } from '../../shadergen/source/span.ts';
import { coerce, formatValue, type PlainValue } from './coerce.ts';
import type { Declaration } from './definition.ts';
import type { ClassName, FieldSpec } from './field.ts';
import { defaultText, type KnownField, knownFields } from './schema.ts';
import type { Assignment, AssignmentOutcome, DynamicField, Origin } from './value.ts';

export type Report = (
  severity: Severity,
  rule: string,
  message: string,
  span: Span,
  details?: DiagnosticDetails,
) => void;

/** An assignment before the class has had its say. */
export type FieldWrite = Omit<Assignment, 'field' | 'element' | 'outcome'>;

export interface AssignContext {
  readonly report: Report;
  /** The user's own blend ops, in lower case. */
  readonly blendOps: ReadonlySet<string>;
  /** The object of a name or id; of another class than the six, only that class's name. */
  find(reference: string, isBoundNow: boolean): Draft | string | undefined;
}

/** One element of a field that has been set. A file is still text, with `./` and `~/` expanded. */
export interface Slot {
  readonly value: PlainValue;
  readonly origin: Origin;
  readonly assignment: Assignment;
  /** What an object field's name meant when it was set. */
  readonly target?: Draft | string | undefined;
}

/** The engine read these once, at the end of the declaration. */
const READ_AT_CLOSE = new Set(['mapTo', 'shader', 'cubemap', 'samplerStates']);

/** Torque 3D kept these names for old scripts, and ignored an empty value given to one. */
const T3D_OLD_NAMES = new Set(['baseTex', 'bumpTex', 'detailTex', 'envTex', 'overlayTex', 'colorMultiply']);

const FILE_KINDS = new Set(['texture', 'textureOrSpecial', 'cubeFace', 'shaderFile']);
const VERTEX_SHADER_FIELDS = new Set(['DXVertexShaderFile', 'OGLVertexShaderFile']);

/** An object of one of the six classes while scripts can still change it. */
export class Draft {
  readonly slots = new Map<string, (Slot | undefined)[]>();
  readonly dynamicFields = new Map<string, DynamicField>();
  readonly assignments: Assignment[] = [];
  /** By their place. */
  readonly reopenings = new Map<string, Declaration>();
  parent: Draft | undefined;
  readonly #fields: ReadonlyMap<string, KnownField>;
  /** Made once the object is revisited, so that a script that runs twice records nothing twice. */
  #recorded: Map<string, Assignment> | undefined;

  constructor(
    readonly className: ClassName,
    readonly name: string,
    readonly declaration: Declaration,
    readonly engine: Engine,
  ) {
    this.#fields = knownFields(className, engine);
  }

  get isMaterial(): boolean {
    return this.className === 'Material' || this.className === 'CustomMaterial';
  }

  /** How messages speak of it. */
  get title(): string {
    return this.name || `an unnamed ${this.className}`;
  }

  get size(): number {
    return this.slots.size + this.dynamicFields.size;
  }

  /** Torque 3D took every dynamic field of a CustomMaterial that starts so for a `sampler["name"]`. */
  isSamplerField(key: string): boolean {
    return this.engine.bindsTexturesByName && this.className === 'CustomMaterial' && key.startsWith('sampler');
  }

  /** Whether the engine looked a field's object up only once all scripts had run. */
  bindsWhenDrawn(key: string): boolean {
    return key === 'cubemap' && this.className === 'Material' && this.engine.retriesCubemap;
  }

  isDeclaredBy({ span }: Declaration): boolean {
    return span.file === this.declaration.span.file && span.start === this.declaration.span.start;
  }

  /** Returns whether this is another declaration, rather than the first one run again. */
  reopen(declaration: Declaration): boolean {
    this.#startRecording();
    if (this.isDeclaredBy(declaration)) return false;
    this.reopenings.set(`${declaration.span.start} ${declaration.span.file.path}`, declaration);
    return true;
  }

  /** A field as a script reads it. */
  read(name: string, index: string | undefined): string {
    const field = this.#fields.get(name.toLowerCase());
    if (!field) return this.dynamicFields.get((name + (index ?? '')).toLowerCase())?.value ?? '';
    const element = elementOf(index);
    if (element < 0 || element >= (field.spec.size ?? 1) || this.#isOldName(field)) return '';
    const value = this.#valueOf(field, element);
    const { type } = field.spec;
    return (type.kind === 'enum' ? type.prefix : '') + formatValue(typeof value === 'boolean' ? Number(value) : value);
  }

  assign(write: FieldWrite, context: AssignContext): void {
    if (write.isLater) this.#startRecording();
    const field = this.#fields.get(write.name.toLowerCase());
    const element = field ? elementOf(write.index) : 0;
    if (write.text === undefined) this.#record(write, field, element, 'unknown');
    else if (field) this.#assignKnown(write, write.text, field, element, context);
    else this.#assignDynamic(write, write.text, context.report);
  }

  /** Ends the declaration. Returns the texture name that a material claims, or nothing. */
  close(report: Report): string {
    if (!this.isMaterial) return '';
    if (this.name === '') {
      const message = `an unnamed ${this.className} is never mapped to a texture`;
      if (this.slots.size > 0)
        report('warning', 'script-declaration', message, this.declaration.span, { hint: 'Give it a name.' });
      return '';
    }
    const base = this.slots.get('baseTex')?.[0];
    if (this.className === 'Material' && base && !this.slots.get('mapTo')?.[0]?.value) {
      this.slots.set('mapTo', [
        { value: fileNameOf(String(base.value)), origin: 'derived', assignment: base.assignment },
      ]);
    }
    return String(this.slots.get('mapTo')?.[0]?.value ?? '');
  }

  #assignKnown(
    write: FieldWrite,
    text: string,
    field: KnownField,
    element: number,
    { report, find, blendOps }: AssignContext,
  ): void {
    const { key, spec } = field;
    const { spans, index } = write;
    const warn = (message: string, span: Span, hint?: string, severity: Severity = 'warning'): void =>
      report(severity, 'bad-value', `${this.title}: ${message}`, span, { hint });
    const expanded = this.#expand(text, key, spec, write.script);
    const coerced = coerce(spec, expanded, this.engine, this.#valueOf(field, element));
    const { value, hint, isHarmless } = coerced;
    const isUsersOwn = spec.type.kind === 'enum' && spec.type.isBlendOp && blendOps.has(text.toLowerCase());
    const problem = isUsersOwn ? undefined : coerced.problem;

    if (element < 0 || element >= (spec.size ?? 1)) {
      const extent = spec.size ? `has elements 0 to ${spec.size - 1}` : 'is not an array';
      warn(`${write.name} ${extent}, so the engine ignored ${write.name}[${index}]`, spans.index ?? spans.name);
    } else if (write.isLater && this.#isSettled(field, element, value)) {
      warn(
        `the engine read ${write.name} when the object was first declared, so this has no effect`,
        spans.name,
        LATE_HINT,
      );
    } else if (text !== '' || !this.#isOldName(field)) {
      const isOddIndex = index !== undefined && !/^\d+$/.test(index);
      if (isOddIndex) warn(`the index "${index}" of ${write.name} is read as ${element}`, spans.index ?? spans.name);
      if (problem)
        warn(`${write.name} = "${abridge(text)}" ${problem}`, spans.value, hint, isHarmless ? 'info' : 'warning');
      const assignment = this.#record(write, field, element, problem || isOddIndex ? 'coerced' : 'set');
      const target =
        spec.type.kind === 'object' && namesObject(text) ? find(text, spec.type.boundAt === 'assignment') : undefined;
      const slots = this.slots.get(key) ?? [];
      slots[element] = { value, origin: write.isLater ? 'assigned' : 'declared', assignment, target };
      this.slots.set(key, slots);
      return;
    }
    this.#record(write, field, element, 'dropped');
  }

  #assignDynamic(write: FieldWrite, text: string, report: Report): void {
    const name = write.name + (write.index ?? '');
    const key = name.toLowerCase();
    const old = this.dynamicFields.get(key);
    if (write.isLater && this.isSamplerField(key) && old?.value !== text) {
      const message = `${this.title}: the engine read the samplers when the object was first declared, so this has no effect`;
      report('warning', 'bad-value', message, write.spans.name, { hint: LATE_HINT });
      this.#record(write, undefined, 0, 'dropped');
      return;
    }
    const assignment = this.#record(write, undefined, 0, 'dynamic');
    const origin = write.isLater ? 'assigned' : 'declared';
    if (text === '') this.dynamicFields.delete(key);
    else this.dynamicFields.set(key, { name: old?.name ?? name, value: text, origin, assignment });
  }

  /** Whether it is too late to give a field another value. */
  #isSettled(field: KnownField, element: number, value: PlainValue): boolean {
    if (!READ_AT_CLOSE.has(field.key) || this.bindsWhenDrawn(field.key)) return false;
    return String(this.#valueOf(field, element)).toLowerCase() !== String(value).toLowerCase();
  }

  #isOldName({ key, spelling }: KnownField): boolean {
    // Until it became a name for `diffuseColor`, `colorMultiply` was a field of its own.
    return this.engine.renamedTextureFields && T3D_OLD_NAMES.has(spelling) && key !== 'colorMultiply';
  }

  #expand(text: string, key: string, { type }: FieldSpec, script: string): string {
    const expands =
      FILE_KINDS.has(type.kind) && (this.engine.expandsVertexShaderPath || !VERTEX_SHADER_FIELDS.has(key));
    const expanded = expands ? expandScriptPath(text, script) : text;
    // In the root the expansion leaves a bare name, which would then be looked for beside an heir's script.
    return expanded !== text && !expanded.includes('/') ? `/${expanded}` : expanded;
  }

  #valueOf({ key, spec }: KnownField, element: number): PlainValue {
    return this.slots.get(key)?.[element]?.value ?? defaultValue(spec, this.engine);
  }

  #startRecording(): void {
    this.#recorded ??= new Map(this.assignments.map((assignment) => [recordKey(assignment), assignment]));
  }

  #record(write: FieldWrite, field: KnownField | undefined, element: number, outcome: AssignmentOutcome): Assignment {
    const { name, index, text, isLiteral, spans, script, isLater } = write;
    const assignment = { name, index, text, isLiteral, spans, script, isLater, field: field?.key, element, outcome };
    const earlier = this.#recorded?.get(recordKey(assignment));
    if (earlier) return earlier;
    this.#recorded?.set(recordKey(assignment), assignment);
    this.assignments.push(assignment);
    return assignment;
  }
}

const LATE_HINT = 'Move it into the declaration.';
const defaults = new WeakMap<FieldSpec, Map<Engine, PlainValue>>();

export function defaultValue(spec: FieldSpec, engine: Engine): PlainValue {
  const byEngine = memo(defaults, spec, () => new Map<Engine, PlainValue>());
  return memo(byEngine, engine, () => coerce(spec, defaultText(spec, engine), engine).value);
}

/** Scripts clear an object field with an empty string or the id 0. */
export function namesObject(text: string): boolean {
  return text !== '' && text !== '0';
}

function elementOf(index: string | undefined): number {
  return index === undefined ? 0 : Number.parseInt(index, 10) || 0;
}

function recordKey({ spans, name, index, text }: Assignment): string {
  return [spans.whole.file.path, spans.whole.start, name, index, text].join('\0');
}

function abridge(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
