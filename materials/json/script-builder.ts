import type { MemberNode, Node, ObjectNode, ValueNode } from '@humanwhocodes/momoa';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import type { SourceFile } from '../../shadergen/source/source-file.ts';
import type { FieldInitializer, JsonFormat, ObjectDeclaration, Range, Script } from '../script/syntax/ast.ts';
import { JSON_LIMITS } from './limits.ts';

export function rangeOf({ loc }: Node): Range {
  return { start: loc.start.offset, end: loc.end.offset };
}

export function keyOf({ name }: MemberNode): string {
  return name.type === 'String' ? name.value : name.name;
}

/** Of two members with one key the last counts, as in JSON readers generally. */
export function membersOf({ members }: ObjectNode): Map<string, MemberNode> {
  return new Map(members.map((member) => [keyOf(member), member]));
}

/** A string, number or boolean as a script would give it. */
export function scalarText(node: ValueNode | undefined): string | undefined {
  return node?.type === 'String' || node?.type === 'Number' || node?.type === 'Boolean'
    ? String(node.value)
    : undefined;
}

/** `name[index] = "text";`, placed at a member, or at `value` within it. */
export function fieldAt(
  member: MemberNode,
  name: string,
  text: string,
  index?: number,
  value: ValueNode = member.value,
): FieldInitializer {
  const range = rangeOf(value);
  return {
    ...rangeOf(member),
    name: { text: name, ...rangeOf(member.name) },
    index: index === undefined ? undefined : { parts: [{ kind: 'integer', value: index, ...range }], ...range },
    value: { kind: 'string', text, ...range },
  };
}

/** Gathers declarations as the script parser would have, with their places in the JSON text. */
export class ScriptBuilder {
  readonly #objects: ObjectDeclaration[] = [];
  readonly #errors: Diagnostic[] = [];

  constructor(
    readonly file: SourceFile,
    readonly format?: JsonFormat,
  ) {}

  declare(member: MemberNode, className: string, name: string, fields: readonly FieldInitializer[]): void {
    const head = rangeOf(member.name);
    this.#objects.push({
      ...rangeOf(member),
      kind: 'object',
      // OpenMBU passed over a name that was taken. BeamNG's files stand for scripts that used `singleton`.
      keyword: this.format === 'openMbu' ? 'new' : 'singleton',
      format: this.format,
      className: { kind: 'word', text: className, ...head },
      name: name === '' ? undefined : { kind: 'string', text: name, ...head },
      isInternalName: false,
      parent: undefined,
      args: [],
      headerEnd: head.end,
      body: rangeOf(member.value),
      plainFields: '',
      fields,
      children: [],
      isBroken: false,
    });
  }

  warn(rule: string, message: string, node: Node, hint?: string): void {
    const room = JSON_LIMITS.shownWarnings - this.#errors.length;
    if (room <= 0) return;
    const more = room === 1 ? ' (further ones in this file are not shown)' : '';
    this.#errors.push(diagnose('warning', rule, message + more, { file: this.file, ...rangeOf(node) }, { hint }));
  }

  finish(...errors: readonly Diagnostic[]): Script {
    const objects = this.#objects.map((node) => ({ node, owner: undefined }));
    return {
      file: this.file,
      format: this.format,
      statements: this.#objects,
      outline: { objects, functions: [], globals: new Set(), execs: [], constructs: new Map() },
      errors: [...this.#errors, ...errors],
    };
  }
}
