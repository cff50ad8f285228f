import type { MissingFile } from '../../assets/files/game-files.ts';
import { type Diagnostic, locate } from '../../shadergen/source/diagnostic.ts';
import { type Span, writtenSpan } from '../../shadergen/source/span.ts';
import type { Definition } from '../classes/definition.ts';
import type { Assignment, Value } from '../classes/value.ts';
import type { Game, SkippedDeclaration } from '../game/game.ts';
import { isJsonPath } from '../json/paths.ts';
import type { PlanNote } from '../plan/plan.ts';
import type { LeftOutField } from './left-out-fields.ts';
import type { PortOutcome, ScriptLine } from './result.ts';

function placeKey({ file, line }: { readonly file: string; readonly line: number }): string {
  return `${line}:${file}`;
}

function lineOf(span: Span): ScriptLine {
  const { file, start } = writtenSpan(span);
  return { file: file.path, line: file.positionAt(start).line };
}

export function declaredAt({
  declaration,
  reopenings,
}: Pick<Definition, 'declaration' | 'reopenings'>): Pick<PortOutcome, 'file' | 'line' | 'reopenedAt'> {
  const reopenedAt = reopenings.map(({ span }) => lineOf(span));
  return { ...lineOf(declaration.span), ...(reopenedAt.length > 0 && { reopenedAt }) };
}

/** The index of the first of a line's diagnostics from a column on. One line may hold a whole game. */
function firstFrom(column: number, inOrder: readonly Diagnostic[]): number {
  let [low, high] = [0, inOrder.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (inOrder[middle]!.column < column) low = middle + 1;
    else high = middle;
  }
  return low;
}

function declarationKey({ declaration: { span } }: Definition): string {
  return `${span.start}:${span.file.path}`;
}

function isMissingFile(value: unknown): value is MissingFile {
  return (value as Partial<MissingFile> | null)?.kind === 'missing';
}

/** Finds what loading a game said about one of its definitions. */
export class ScriptDiagnostics {
  readonly #byLine = new Map<string, Diagnostic[]>();
  readonly #madeAt = new Map<string, number>();

  constructor(game: Game) {
    for (const key of game.definitions.map(declarationKey)) this.#madeAt.set(key, (this.#madeAt.get(key) ?? 0) + 1);
    for (const diagnostic of game.diagnostics) {
      const key = placeKey(diagnostic);
      if (!this.#byLine.has(key)) this.#byLine.set(key, []);
      this.#byLine.get(key)!.push(diagnostic);
    }
  }

  /** At its declaration, or at an assignment that gave it a value, an ancestor's included. */
  about(definition: Definition): Diagnostic[] {
    if (this.#byLine.size === 0) return [];
    const values: Value<unknown>[] = Object.values(definition.fields).flat();
    const inherited = values.flatMap((value) => (value.origin === 'inherited' && value.assignment) || []);
    const assignments = [...definition.assignments, ...inherited];
    const spans = [definition.declaration.span, ...assignments.flatMap(({ spans: at }) => [at.whole, at.value])];
    const found = [...new Set(spans.flatMap((span) => this.#within(span)))];
    const isAlone = this.#madeAt.get(declarationKey(definition)) === 1;
    if (isAlone && assignments.every(({ spans, script }) => spans.exact || isJsonPath(script))) return found;
    // All that one loop or one `eval` makes has the same place, so only a message can tell whose fault it is.
    const missing = values.flatMap(({ value }) => (isMissingFile(value) ? `"${value.wanted}"` : []));
    const marks = [`${definition.name} `, `${definition.name}.`, `${definition.name}:`, ...missing];
    return found.filter(({ message }) => marks.some((mark) => message.includes(mark)));
  }

  #within(span: Span): Diagnostic[] {
    const onLine = this.#byLine.get(placeKey(lineOf(span)));
    if (!onLine) return [];
    const { line, column, endLine, endColumn } = locate(span);
    return onLine.slice(firstFrom(column, onLine), line < endLine ? undefined : firstFrom(endColumn + 1, onLine));
  }
}

/** The assignments of values that only the running game knows: its own, and its ancestors' to fields that it leaves. */
function unknownValues(definition: Definition): Assignment[] {
  const found: Assignment[] = [];
  const overridden = new Set<string>();
  for (let owner: Definition | undefined = definition; owner; owner = owner.parent) {
    // An heir is copied when it is declared, so later changes to an ancestor do not reach it.
    const made = owner.assignments.filter(({ field, isLater }) => field && (owner === definition || !isLater));
    const keyOf = ({ field, element }: Assignment): string => `${field}[${element}]`;
    found.push(...made.filter((one) => one.outcome === 'unknown' && !overridden.has(keyOf(one))));
    for (const assignment of made) overridden.add(keyOf(assignment));
  }
  return found;
}

/** Gathers what is learnt about a definition while it is ported. */
export class OutcomeDraft {
  readonly #definition: Definition;
  readonly #failures = new Set<string>();
  readonly #differences = new Set<string>();
  readonly #notes = new Set<string>();
  readonly #programs = new Set<string>();
  readonly #places = new Map<string, ScriptLine>();
  readonly #leftOutFields = new Set<string>();

  constructor(definition: Definition) {
    this.#definition = definition;
    for (const { name, spans } of unknownValues(definition))
      this.approximate(`Only the running game knows the value of ${name}.`, spans.value);
  }

  get hasFailed(): boolean {
    return this.#failures.size > 0;
  }

  fail(reason: string, at?: Span): void {
    this.#add(this.#failures, reason, at && lineOf(at));
  }

  approximate(reason: string, at?: Span): void {
    this.#add(this.#differences, reason, at && lineOf(at));
  }

  leaveOut({ name, reason, span }: LeftOutField): void {
    this.#leftOutFields.add(name);
    this.approximate(reason, span);
  }

  addProgram(id: string): void {
    this.#programs.add(id);
  }

  addNotes(notes: readonly PlanNote[]): void {
    for (const { kind, message } of notes) (kind === 'approximated' ? this.#differences : this.#notes).add(message);
  }

  /** An error that does not stop the port, such as a missing texture, still changes the picture. */
  addDiagnostics(diagnostics: readonly Diagnostic[]): void {
    for (const { severity, message, file, line } of diagnostics)
      this.#add(severity === 'error' ? this.#differences : this.#notes, message, { file, line });
  }

  finish(): PortOutcome {
    const { name, class: className } = this.#definition;
    this.#mergeMissingTextures();
    const reasons = new Set([...this.#failures, ...this.#differences]);
    return {
      name,
      class: className,
      ...declaredAt(this.#definition),
      status: this.hasFailed ? 'failed' : reasons.size > 0 ? 'approximated' : 'ported',
      reasons: [...reasons],
      notes: [...this.#notes].filter((note) => !reasons.has(note)),
      programs: [...this.#programs],
      ...(this.#places.size > 0 && { places: Object.fromEntries(this.#places) }),
      ...(this.#leftOutFields.size > 0 && { leftOutFields: [...this.#leftOutFields] }),
    };
  }

  /** Loading says where a missing texture is named, and planning what follows from that. One reason says both. */
  #mergeMissingTextures(): void {
    for (const bare of this.#differences) {
      const wanted = /^texture "(.*)" does not exist$/.exec(bare)?.[1];
      if (wanted === undefined) continue;
      const fuller = [...this.#differences].filter((text) => text.includes(` names ${wanted}, which does not exist`));
      if (fuller.length === 0) continue;
      this.#add(this.#differences, fuller[0]!, this.#places.get(bare));
      this.#differences.delete(bare);
      this.#places.delete(bare);
    }
  }

  #add(texts: Set<string>, text: string, place: ScriptLine | undefined): void {
    texts.add(text);
    if (place && !this.#places.has(text)) this.#places.set(text, place);
  }
}

export function skippedOutcome({ name, class: className, declaration, reason }: SkippedDeclaration): PortOutcome {
  const place = lineOf(declaration.span);
  return { name, class: className, ...place, status: 'skipped', reasons: [reason], notes: [], programs: [] };
}
