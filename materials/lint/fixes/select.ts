import type { Edit, Finding, Fix } from '../finding.ts';

function isSame(a: Edit, b: Edit): boolean {
  return a.span.start === b.span.start && a.span.end === b.span.end && a.text === b.text;
}

/** Two insertions at one place do not overlap: they are made in turn. */
function overlaps({ span: a }: Edit, { span: b }: Edit): boolean {
  return a.start < b.end && b.start < a.end;
}

/** Fixes that can be made together. One that collides with another waits for the next round. */
export class FixBatch {
  /** By path. */
  readonly edits = new Map<string, Edit[]>();
  readonly creates = new Map<string, string>();
  readonly findings: Finding[] = [];
  readonly #claims = new Map<string, string>();

  /** Safe fixes win a collision. New files come last of all, so that they are made from text that is already mended. */
  constructor(findings: readonly Finding[]) {
    const fixable = findings.filter(({ fix }) => fix);
    const editing = fixable.filter(({ fix }) => !fix!.creates);
    for (const safety of ['safe', 'unsafe']) {
      for (const one of editing.length > 0 ? editing : fixable) {
        if (one.fix!.safety === safety && this.#add(one.fix!)) this.findings.push(one);
      }
    }
  }

  #add({ edits, creates = new Map(), claims = new Map() }: Fix): boolean {
    const taken = (edit: Edit): Edit[] => this.edits.get(edit.span.file.path) ?? [];
    const collides =
      edits.some((edit) => taken(edit).some((other) => overlaps(edit, other) && !isSame(edit, other))) ||
      [...claims].some(([key, value]) => (this.#claims.get(key) ?? value) !== value) ||
      [...creates].some(([path, text]) => (this.creates.get(path) ?? text) !== text);
    if (collides) return false;
    for (const edit of edits) {
      const others = taken(edit);
      if (!others.some((other) => isSame(edit, other))) others.push(edit);
      this.edits.set(edit.span.file.path, others);
    }
    for (const [key, value] of claims) this.#claims.set(key, value);
    for (const [path, text] of creates) this.creates.set(path, text);
    return true;
  }
}

export function inOrder(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of inOrder(edits)) {
    result += text.slice(copied, edit.span.start) + edit.text;
    copied = edit.span.end;
  }
  return result + text.slice(copied);
}
