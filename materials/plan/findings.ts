import { type Diagnostic, diagnose, uniqueDiagnostics } from '../../shadergen/source/diagnostic.ts';
import type { Span } from '../../shadergen/source/span.ts';
import type { Definition } from '../classes/definition.ts';
import type { Value } from '../classes/value.ts';
import type { PlanNote } from './plan.ts';

/** Where a value was assigned, or else where its object was declared. */
export function placeOf(definition: Definition, value?: Value<unknown>): Span {
  return value?.assignment?.spans.whole ?? definition.declaration.span;
}

export function isSet(value: Value<unknown>): boolean {
  return value.origin !== 'default';
}

/** Gathers what planning has to say, each thing once. */
export class Findings {
  readonly #diagnostics: Diagnostic[] = [];
  readonly #notes = new Map<string, PlanNote>();

  get diagnostics(): Diagnostic[] {
    return uniqueDiagnostics(this.#diagnostics);
  }

  get notes(): PlanNote[] {
    return [...this.#notes.values()];
  }

  report(...diagnostics: readonly Diagnostic[]): void {
    this.#diagnostics.push(...diagnostics);
  }

  warn(rule: string, message: string, place: Span, hint?: string): void {
    this.report(diagnose('warning', rule, message, place, { hint }));
  }

  approximated(message: string): void {
    this.#notes.set(message, { kind: 'approximated', message });
  }

  ignored(message: string): void {
    this.#notes.set(message, { kind: 'ignored', message });
  }
}
