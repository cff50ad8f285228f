import type { ValueNode } from '@humanwhocodes/momoa';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import type { Span } from '../../shadergen/source/span.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import type { FieldSpec } from '../classes/field.ts';
import { parseJson } from '../config/json.ts';
import { lineEndOf } from '../lint/fixes/script-edits.ts';
import { BEAMNG_NAMES, STAGES_KEY } from './beamng.ts';
import { JSON_LIMITS } from './limits.ts';
import { keyOf, rangeOf } from './script-builder.ts';

type JsonPath = readonly (string | number)[];

interface JsonEdit {
  readonly span: Span;
  readonly text: string;
}

const VECTOR_KINDS = new Set(['color', 'point2', 'int2']);
const NUMBER_KINDS = new Set(['int', 'float', 'flags']);

function literalOf(text: string, spec: FieldSpec | undefined, listsVectors: boolean): string {
  const kind = spec?.type.kind ?? '';
  const numbers = text.trim().split(/\s+/).map(Number);
  const isNumeric = text.trim() !== '' && numbers.every(Number.isFinite);
  if (kind === 'bool') return String(/^true$/i.test(text) || Boolean(numbers[0]));
  if (isNumeric && numbers.length === 1 && (!spec || NUMBER_KINDS.has(kind))) return String(numbers[0]);
  return isNumeric && listsVectors && VECTOR_KINDS.has(kind) ? `[${numbers.join(', ')}]` : JSON.stringify(text);
}

/** What stands in a list before an element that is added: an empty stage, or no value. */
function gaps(count: number, rest: JsonPath): string {
  return (rest.length > 0 ? '{}, ' : 'null, ').repeat(count);
}

/** The value that holds `literal` at `path`, and nothing else. */
function nested([step, ...rest]: JsonPath, literal: string): string {
  if (step === undefined) return literal;
  const inner = nested(rest, literal);
  return typeof step === 'number' ? `[${gaps(step, rest)}${inner}]` : `{ ${JSON.stringify(step)}: ${inner} }`;
}

/** The smallest edit that puts `literal` at `path` within `node`. A new member is laid out like the one before it. */
function editAt(text: string, node: ValueNode, path: JsonPath, literal: string): [number, number, string] {
  const [step, ...rest] = path;
  const { start, end } = rangeOf(node);
  if (typeof step === 'number' && node.type === 'Array' && node.elements.length > 0) {
    const element = node.elements[step];
    if (element) return editAt(text, element.value, rest, literal);
    const at = rangeOf(node.elements.at(-1)!.value).end;
    return [at, at, `, ${gaps(step - node.elements.length, rest)}${nested(rest, literal)}`];
  }
  if (typeof step === 'string' && node.type === 'Object' && node.members.length > 0) {
    const member = node.members.findLast((candidate) => keyOf(candidate) === step);
    if (member) return editAt(text, member.value, rest, literal);
    const last = rangeOf(node.members.at(-1)!);
    const indent = /[\r\n]([ \t]*)$/.exec(text.slice(start, last.start))?.[1];
    const space = indent === undefined ? ' ' : lineEndOf(text) + indent;
    return [last.end, last.end, `,${space}${JSON.stringify(step)}: ${nested(rest, literal)}`];
  }
  return [start, end, nested(path, literal)];
}

/** For a material that is declared in JSON: the edit that gives `field`, such as `glow[1]`, this value. */
export function setJsonField(
  material: AnyMaterial,
  field: string,
  spec: FieldSpec | undefined,
  text: string,
): JsonEdit {
  const { bodySpan, format } = material.reopenings.findLast((later) => later.format) ?? material.declaration;
  const { file, start, end } = bodySpan!;
  const isBeamNg = format === 'beamNg';
  const dynamic = spec ? undefined : material.dynamicFields.get(field.toLowerCase())?.assignment;
  const [, stem = field, digits] = /^(\w+)\[(\d+)\]$/.exec(field) ?? [];
  const [name, index] = dynamic ? [dynamic.name, dynamic.index] : [stem, digits];
  if (!isBeamNg && name === 'blendOp')
    throw new Error('in a .mat.json the engine took blendOp from translucentBlendOp; set that instead');
  if (name.includes('[')) throw new Error(`${field} has no form in JSON; edit ${file.path} itself`);

  const own = new SourceFile(file.path, file.text.slice(start, end));
  const body = parseJson(own, 'script-syntax', JSON_LIMITS.characters);
  const key = (isBeamNg && [...BEAMNG_NAMES].find(([, ours]) => ours === name)?.[0]) || name;
  const isListed = body.type === 'Object' && body.members.some((member) => keyOf(member) === key);
  const inStage = isBeamNg && !isListed;
  const path = index === undefined ? [key] : inStage ? [STAGES_KEY, Number(index), key] : [key, Number(index)];
  const [from, to, written] = editAt(own.text, body, path, literalOf(text, spec, isBeamNg));
  return { span: { file, start: start + from, end: start + to }, text: written };
}
