/** From the syntax of a type to the type. */

import type { Span } from '../../source/span.ts';
import { didYouMean } from '../../source/spelling.ts';
import { fail } from '../errors.ts';
import { MAX_COMPONENTS, MAX_DEPTH } from '../limits.ts';
import type { ArraySizes, StructSyntax, TypeSyntax } from '../parse/ast.ts';
import {
  array,
  builtInType,
  type Field,
  type HlslType,
  matrix,
  type Opaque,
  PADDING,
  type Struct,
  sizeOf,
  vector,
} from '../types.ts';
import type { Context } from './context.ts';
import { checkConstantInteger } from './expressions.ts';
import { checkMethods } from './functions.ts';

const STRUCT_DEPTHS = new WeakMap<Struct, number>();
const GLSL_TYPE = /^([bi]?vec|mat)[234]$/;

function depthOf(type: HlslType): number {
  if (type.kind === 'array') return 1 + depthOf(type.element);
  return type.kind === 'struct' ? STRUCT_DEPTHS.get(type)! : 0;
}

function withinLimits<T extends HlslType>(type: T, span: Span): T {
  if (depthOf(type) > MAX_DEPTH) fail(`types are nested more than ${MAX_DEPTH} deep`, span);
  if (sizeOf(type) > MAX_COMPONENTS) fail(`this type holds more than ${MAX_COMPONENTS} numbers`, span);
  return type;
}

/** `components` is how many an initialiser gives, from which a first size of `[]` follows. */
export function withArraySizes(
  context: Context,
  element: HlslType,
  sizes: ArraySizes,
  span: Span,
  components?: number,
): HlslType {
  let type = element;
  for (let i = sizes.length - 1; i >= 0; i--) {
    const size = sizes[i];
    if (!size && (i > 0 || components === undefined)) fail('this array needs a size', span);
    const length = size ? checkConstantInteger(context, size, 'an array size') : Math.ceil(components! / sizeOf(type));
    if (!(length >= 1)) fail('an array needs at least one element', size?.span ?? span);
    type = withinLimits(array(type, length), span);
  }
  return type;
}

function defineStruct(context: Context, syntax: StructSyntax, span: Span): Struct {
  const parent = syntax.parent && resolveValueType(context, syntax.parent);
  if (parent && parent.kind !== 'struct') fail('a struct can only extend a struct', syntax.parent!.span);
  const fields: Field[] = parent?.fields.filter((field) => field.name !== PADDING) ?? [];
  for (const { modifiers, type: typeSyntax, declarators } of syntax.members) {
    const element = resolveValueType(context, typeSyntax);
    for (const { name, sizes, semantic, initialiser } of declarators) {
      if (initialiser) fail('a struct member cannot have an initialiser', initialiser.span);
      if (fields.some((field) => field.name === name.text)) fail(`there is already a member '${name.text}'`, name);
      fields.push({
        name: name.text,
        type: withArraySizes(context, element, sizes, name),
        semantic,
        modifiers,
        span: name,
      });
    }
  }
  const name = syntax.name?.text ?? 'Unnamed';
  // WGSL and GLSL have no empty struct.
  if (fields.length === 0)
    fields.push({ name: PADDING, type: vector('float', 1), semantic: undefined, modifiers: new Set(), span });
  const members = fields.map((field) => ({
    name: field.name,
    type: field.type.ir,
    rowMajor: field.modifiers.has('row_major'),
  }));
  const type: Struct = { kind: 'struct', fields, ir: { kind: 'struct', name, members } };
  STRUCT_DEPTHS.set(type, 1 + fields.reduce((deepest, field) => Math.max(deepest, depthOf(field.type)), 0));
  withinLimits(type, span);
  if (syntax.name) defineTypeName(context, name, type, span);
  checkMethods(context, type, syntax.methods);
  return type;
}

export function defineTypeName(context: Context, name: string, type: HlslType | Opaque, span: Span): void {
  if (context.scope.own('types', name)) fail(`there is already a type '${name}'`, span);
  context.scope.set('types', name, type);
  context.names.add(name);
}

export function resolveType(context: Context, syntax: TypeSyntax): HlslType | Opaque {
  if (syntax.kind === 'struct') return defineStruct(context, syntax, syntax.span);
  if (syntax.kind === 'named') {
    const { name, span } = syntax;
    const type = context.scope.find('types', name) ?? builtInType(name);
    if (type) return type;
    const hint = GLSL_TYPE.test(name)
      ? 'That is a GLSL type; only HLSL is read.'
      : didYouMean(name, context.scope.visibleNames('types'));
    return fail(`'${name}' is not a type`, span, { hint });
  }
  const element = resolveValueType(context, { kind: 'named', name: syntax.element.text, span: syntax.element });
  if (element.kind !== 'numeric' || element.shape !== 'scalar') fail('expected a scalar type', syntax.element);
  const sizes = syntax.sizes.map((size) => checkConstantInteger(context, size, 'a size'));
  if (sizes.some((size) => size < 1 || size > 4)) fail('a size must be from 1 to 4', syntax.span);
  return sizes.length === 1 ? vector(element.base, sizes[0]!) : matrix(element.base, sizes[0]!, sizes[1]!);
}

export function resolveValueType(context: Context, syntax: TypeSyntax, sizes: ArraySizes = []): HlslType {
  const type = resolveType(context, syntax);
  if (type.kind === 'opaque') fail(`a value cannot be of type ${type.name}`, syntax.span);
  return withArraySizes(context, type, sizes, syntax.span);
}
