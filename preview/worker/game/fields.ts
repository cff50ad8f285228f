/** A material's fields as the page shows them, and the change to the script that sets one. */

import type { AnyMaterial, Assignment, FieldSpec, FieldType, Value } from '../../../materials/api/fields.ts';
import { ANIMATION_FLAGS, expandEscapes, knownFields } from '../../../materials/api/fields.ts';
import {
  describeFields,
  type FieldDescription,
  isJsonPath,
  lineEndOf,
  setJsonField,
} from '../../../materials/api/games.ts';
import { textOf } from '../../../materials/api/rules.ts';
import type { Engine } from '../../../shadergen/api/programs.ts';
import type { Span } from '../../../shadergen/api/source.ts';

export interface EditableField extends Omit<FieldDescription, 'value'> {
  /** Absent for a field that the class does not have. */
  readonly type: FieldType | undefined;
  readonly range: FieldSpec['range'];
  /** As a script would give it, without quotes. */
  readonly text: string;
}

export interface ChangedFile {
  readonly path: string;
  readonly text: string;
}

const NUMBER = /^-?(?:\d+(?:\.\d+)?)$/;
const WORD = /^[A-Za-z_]\w*$/;
const DEFAULT_INDENT = '   ';

function lookUp(material: AnyMaterial, name: string, engine: Engine): { spec?: FieldSpec; value?: Value<unknown> } {
  const [, stem = name, element] = /^(\w+)\[(\d+)\]$/.exec(name) ?? [];
  const known = knownFields(material.class, engine).get(stem.toLowerCase());
  if (known) {
    const fields: Readonly<Record<string, Value<unknown> | readonly Value<unknown>[]>> = material.fields;
    const field = fields[known.key]!;
    return { spec: known.spec, value: 'origin' in field ? field : field[Number(element ?? 0)] };
  }
  const samplers = material.class === 'CustomMaterial' ? material.samplers : [];
  const sampler = samplers.find((candidate) => `sampler["${candidate.name}"]` === name);
  return { value: sampler?.texture ?? material.dynamicFields.get(name.toLowerCase()) };
}

function ownAssignment(material: AnyMaterial, value: Value<unknown> | undefined): Assignment | undefined {
  const assignment = value?.origin === 'derived' ? undefined : value?.assignment;
  return assignment && material.assignments.includes(assignment) ? assignment : undefined;
}

export function editableFields(material: AnyMaterial, engine: Engine): EditableField[] {
  return describeFields(material, engine, true).map(({ value: plain, ...description }) => {
    const { spec, value } = lookUp(material, description.name, engine);
    const namesFile = !spec || spec.type.kind.startsWith('texture');
    const written = namesFile ? ownAssignment(material, value)?.text : undefined;
    const text = written ?? (Array.isArray(plain) ? plain.join(' ') : String(plain ?? ''));
    return { ...description, type: spec?.type, range: spec?.range, text };
  });
}

function literalOf(text: string, type: FieldType | undefined): string {
  if (type?.kind === 'flags') {
    const names = Object.entries(ANIMATION_FLAGS).filter(([, bit]) => Number(text) & bit);
    return names.map(([name]) => `$${name}`).join(' | ') || '0';
  }
  if (type?.kind === 'bool' && /^[01]$/.test(text)) return String(text === '1');
  const takesWord = type?.kind === 'bool' || type?.kind === 'enum' || type?.kind === 'object';
  return (takesWord ? WORD : NUMBER).test(text) ? text : `"${expandEscapes(text)}"`;
}

function nameLiteral(name: string): string {
  return WORD.test(name) ? name : `"${expandEscapes(name)}"`;
}

function spliced({ file, start, end }: Span, replacement: string): ChangedFile {
  return { path: file.path, text: file.text.slice(0, start) + replacement + file.text.slice(end) };
}

/** Last in the body, so that it wins, and laid out like its neighbours. */
function addedToBody(body: Span, statement: string): ChangedFile {
  const inside = body.file.text.slice(body.start + 1, body.end - 1);
  const at = body.start + 1 + inside.trimEnd().length;
  const place = { file: body.file, start: at, end: at };
  if (!/[\r\n]/.test(inside)) return spliced(place, ` ${statement}${inside.endsWith(' ') ? '' : ' '}`);
  const indent = /[\r\n]([ \t]*)\S/.exec(inside)?.[1] ?? DEFAULT_INDENT;
  return spliced(place, lineEndOf(inside) + indent + statement);
}

/** The smallest change to a script that gives a field of a material this value. */
export function setField(material: AnyMaterial, engine: Engine, name: string, text: string): ChangedFile {
  const { spec, value } = lookUp(material, name, engine);
  const literal = literalOf(text, spec?.type);
  const own = ownAssignment(material, value);
  if (own?.spans.exact) return spliced(own.spans.value, literal);

  const statement = `${name} = ${literal};`;
  const { span, bodySpan, exact, format } = material.declaration;
  if (own ? isJsonPath(own.script) : format) {
    const edit = setJsonField(material, name, spec, text);
    return spliced(edit.span, edit.text);
  }
  if (exact && !own) {
    return bodySpan ? addedToBody(bodySpan, statement) : spliced({ ...span, start: span.end }, ` { ${statement} }`);
  }
  if (!material.isNamed) throw new Error(`${material.name} is made by eval and has no name; edit the script itself`);
  const { file } = own?.spans.whole ?? span;

  const lineEnd = lineEndOf(file.text);
  return { path: file.path, text: `${file.text}${lineEnd}${nameLiteral(material.name)}.${statement}${lineEnd}` };
}

/** For a material that code makes: a declaration with the values that the code gave. */
function spelledOut({ class: className, name, isNamed, parent, assignments }: AnyMaterial, engine: Engine): string {
  const lines = assignments.flatMap(({ name: field, index, text }) => {
    const element = index === undefined ? '' : `[${literalOf(index, undefined)}]`;
    const type = knownFields(className, engine).get(field.toLowerCase())?.spec.type;
    return text === undefined ? [] : [`${DEFAULT_INDENT}${field}${element} = ${literalOf(text, type)};\n`];
  });
  const head = `${isNamed ? nameLiteral(name) : ''}${parent ? ` : ${parent.name}` : ''}`;
  return `new ${className}(${head})\n{\n${lines.join('')}};\n`;
}

/** The script that makes a material: its declaration, and what later changed it. */
export function scriptOf(material: AnyMaterial, engine: Engine): string {
  const { declaration, reopenings, assignments } = material;
  const usesLocals = [declaration.span, ...assignments.map(({ spans }) => spans.whole)].some((span) =>
    /%[a-z_]/i.test(textOf(span)),
  );
  if (!declaration.exact || usesLocals) return spelledOut(material, engine);
  const declarations = [declaration, ...reopenings].map(({ span, bodySpan = span }) => ({
    ...span,
    end: bodySpan.end,
  }));
  const spans = [...declarations];
  for (const { whole } of assignments.map((assignment) => assignment.spans)) {
    const isInside = ({ file, start, end }: Span): boolean =>
      file === whole.file && start <= whole.start && whole.end <= end;
    if (!spans.some(isInside)) spans.push(whole);
  }
  return spans.map((span) => `${textOf(span).replace(/;$/, '')};\n`).join('');
}
