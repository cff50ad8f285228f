/** Diagnostics under their lines, and a bar beside the lines that declare the material. */
import { type Range, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import type { Diagnostic } from '../../../shadergen/api/source.ts';
import { clamp } from '../common/orbit.ts';

export interface LineRange {
  readonly line: number;
  readonly endLine: number;
}

class Message extends WidgetType {
  constructor(readonly diagnostic: Diagnostic) {
    super();
  }

  override eq({ diagnostic }: Message): boolean {
    return diagnostic.message === this.diagnostic.message && diagnostic.severity === this.diagnostic.severity;
  }

  toDOM(): HTMLElement {
    const { severity, message, hint } = this.diagnostic;
    const element = document.createElement('div');
    element.className = `line-message ${severity}`;
    element.textContent = message;
    element.title = hint ?? '';
    return element;
  }
}

export function offsetOf(text: Text, line: number, column = 1): number {
  const { from, to } = text.line(clamp(line, 1, text.lines));
  return Math.min(from + column - 1, to);
}

function decorate(text: Text, diagnostics: readonly Diagnostic[], own: LineRange | undefined): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  for (let line = own?.line ?? 1; own && line <= Math.min(own.endLine, text.lines); line++) {
    ranges.push(Decoration.line({ class: 'own-line' }).range(offsetOf(text, line)));
  }
  for (const diagnostic of diagnostics) {
    const from = offsetOf(text, diagnostic.line, diagnostic.column);
    const lineEnd = text.lineAt(from).to;
    const to = Math.min(offsetOf(text, diagnostic.endLine, diagnostic.endColumn), lineEnd);
    if (to > from) ranges.push(Decoration.mark({ class: `squiggle ${diagnostic.severity}` }).range(from, to));
    ranges.push(Decoration.widget({ widget: new Message(diagnostic), block: true, side: 1 }).range(lineEnd));
  }
  return Decoration.set(ranges, true);
}

export const annotate = StateEffect.define<{ diagnostics: readonly Diagnostic[]; own: LineRange | undefined }>();

export const annotations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes, newDoc }) {
    const given = effects.find((effect) => effect.is(annotate))?.value;
    return given ? decorate(newDoc, given.diagnostics, given.own) : decorations.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
