import type { MissingFile } from '../../assets/files/game-files.ts';
import { type Diagnostic, locate } from '../../shadergen/source/diagnostic.ts';
import { type Span, writtenSpan } from '../../shadergen/source/span.ts';
import type { Definition } from '../classes/definition.ts';
import type { Value } from '../classes/value.ts';
import type { Game, SkippedDeclaration } from '../game/game.ts';
import type { PlanNote } from '../plan/plan.ts';
import type { PortOutcome } from './result.ts';

function placeKey({ file, line }: { readonly file: string; readonly line: number }): string {
  return `${line}:${file}`;
}

function lineOf(span: Span): { file: string; line: number } {
  const { file, start } = writtenSpan(span);
  return { file: file.path, line: file.positionAt(start).line };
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
    const spans = [definition.declaration.span, ...assignments.map((assignment) => assignment.spans.whole)];
    const found = [...new Set(spans)].flatMap((span) => this.#within(span));
    const isAlone = this.#madeAt.get(declarationKey(definition)) === 1;
    if (isAlone && assignments.every((assignment) => assignment.spans.exact)) return found;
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

/** Gathers what is learnt about a definition while it is ported. */
export class OutcomeDraft {
  readonly #definition: Definition;
  readonly #failures = new Set<string>();
  readonly #differences = new Set<string>();
  readonly #notes = new Set<string>();
  readonly #programs = new Set<string>();

  constructor(definition: Definition) {
    this.#definition = definition;
    for (const { name, outcome, field } of definition.assignments) {
      if (outcome === 'unknown' && field) this.approximate(`Only the running game knows the value of ${name}.`);
    }
  }

  get hasFailed(): boolean {
    return this.#failures.size > 0;
  }

  fail(reason: string): void {
    this.#failures.add(reason);
  }

  approximate(reason: string): void {
    this.#differences.add(reason);
  }

  addProgram(id: string): void {
    this.#programs.add(id);
  }

  addNotes(notes: readonly PlanNote[]): void {
    for (const { kind, message } of notes) (kind === 'approximated' ? this.#differences : this.#notes).add(message);
  }

  /** An error that does not stop the port, such as a missing texture, still changes the picture. */
  addDiagnostics(diagnostics: readonly Diagnostic[]): void {
    for (const { severity, message } of diagnostics)
      (severity === 'error' ? this.#differences : this.#notes).add(message);
  }

  finish(): PortOutcome {
    const { name, class: className, declaration } = this.#definition;
    const reasons = new Set([...this.#failures, ...this.#differences]);
    return {
      name,
      class: className,
      ...lineOf(declaration.span),
      status: this.hasFailed ? 'failed' : reasons.size > 0 ? 'approximated' : 'ported',
      reasons: [...reasons],
      notes: [...this.#notes].filter((note) => !reasons.has(note)),
      programs: [...this.#programs],
    };
  }
}

export function skippedOutcome({ name, class: className, declaration, reason }: SkippedDeclaration): PortOutcome {
  const place = lineOf(declaration.span);
  return { name, class: className, ...place, status: 'skipped', reasons: [reason], notes: [], programs: [] };
}
