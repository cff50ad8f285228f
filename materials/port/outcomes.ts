import { type Diagnostic, locate } from '../../shadergen/source/diagnostic.ts';
import { type Span, writtenSpan } from '../../shadergen/source/span.ts';
import type { Definition } from '../classes/definition.ts';
import type { Value } from '../classes/value.ts';
import type { MissingFile } from '../files/game-files.ts';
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

function contains(span: Span, { line, column }: Diagnostic): boolean {
  const place = locate(span);
  const startsInside = line > place.line || column >= place.column;
  return startsInside && (line < place.endLine || column <= place.endColumn);
}

function isMissingFile(value: unknown): value is MissingFile {
  return (value as Partial<MissingFile> | null)?.kind === 'missing';
}

/** Finds what loading a game said about one of its definitions. */
export class ScriptFindings {
  readonly #byLine = new Map<string, Diagnostic[]>();

  constructor(game: Game) {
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
    const found = spans.flatMap(
      (span) => this.#byLine.get(placeKey(lineOf(span)))?.filter((at) => contains(span, at)) ?? [],
    );
    if (assignments.every((assignment) => assignment.spans.exact)) return found;
    // All that one `eval` makes has the same place, so only a message can tell whose fault it is.
    const missing = values.flatMap(({ value }) => (isMissingFile(value) ? `"${value.wanted}"` : []));
    const marks = [`${definition.name} `, `${definition.name}.`, `${definition.name}:`, ...missing];
    return found.filter(({ message }) => marks.some((mark) => message.includes(mark)));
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
