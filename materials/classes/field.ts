import type { EngineRow } from '../../shadergen/engine/engines.ts';
import type { FieldSet } from '../../shadergen/engine/traits.ts';

export const CLASS_NAMES = [
  'Material',
  'CustomMaterial',
  'ShaderData',
  'CubemapData',
  'GFXStateBlockData',
  'GFXSamplerStateData',
] as const;
export type ClassName = (typeof CLASS_NAMES)[number];

/** A script writes `prefix + label`. The first label is value 0, which the engine chose for text it did not know. */
export interface EnumType<Label extends string = string> {
  readonly kind: 'enum';
  readonly prefix: string;
  readonly labels: readonly Label[];
  /** Other labels may stand in front of the one that counts: `"OneMinus GFXTADiffuse"`. */
  readonly takesModifiers?: boolean;
  /** A user can add labels in the config. */
  readonly isBlendOp?: boolean;
}

export interface ObjectType<Class extends ClassName = ClassName> {
  readonly kind: 'object';
  readonly classes: readonly Class[];
  /** The engine looked the name up as the field was set, or kept it until the object was finished. */
  readonly boundAt: 'assignment' | 'close';
}

/**
 * `texture`: a bare name lies beside the declaring script. `textureOrSpecial` also takes `$fog` and its kin.
 * `cubeFace` and `shaderFile`: a bare name lies in the root.
 */
export type FileKind = 'texture' | 'textureOrSpecial' | 'cubeFace' | 'shaderFile';

type PlainKind = 'bool' | 'int' | 'float' | 'flags' | 'string' | 'color' | 'byteColor' | 'point2' | 'int2';

export type FieldType = { readonly kind: PlainKind } | { readonly kind: FileKind } | EnumType | ObjectType;

export interface FieldOptions {
  /** The number of elements of an array. */
  readonly size?: number;
  /** The set that the field is of; every engine has one of none. Elsewhere its name is a dynamic field and it keeps its default. */
  readonly set?: FieldSet;
  /** Further names, each with its set. */
  readonly aliases?: Readonly<Record<string, FieldSet>>;
  /** The default in engines that have a set, where it differs from the usual one. */
  readonly defaults?: Readonly<Partial<Record<FieldSet, string>>>;
  /** The values that mean something; others draw a warning. */
  readonly range?: readonly [min: number, max: number];
}

export interface FieldSpec extends FieldOptions {
  readonly type: FieldType;
  /** As a script would write it. */
  readonly default: string;
}

export type FieldTable = Readonly<Record<string, FieldSpec>>;

/** Whether an engine has what belongs to a set. What belongs to none, all have. */
export function hasSet(engine: EngineRow, set: FieldSet | undefined): boolean {
  return set === undefined || engine.fieldSets.includes(set);
}

export const bool = { kind: 'bool' } as const;
export const int = { kind: 'int' } as const;
export const float = { kind: 'float' } as const;
export const flags = { kind: 'flags' } as const;
export const string = { kind: 'string' } as const;
export const color = { kind: 'color' } as const;
export const byteColor = { kind: 'byteColor' } as const;
export const point2 = { kind: 'point2' } as const;
export const int2 = { kind: 'int2' } as const;
export const texture = { kind: 'texture' } as const;
export const textureOrSpecial = { kind: 'textureOrSpecial' } as const;
export const cubeFace = { kind: 'cubeFace' } as const;
export const shaderFile = { kind: 'shaderFile' } as const;

export function enumOf<const Label extends string>(
  prefix: string,
  labels: readonly Label[],
  traits: Pick<EnumType, 'takesModifiers' | 'isBlendOp'> = {},
): EnumType<Label> {
  return { kind: 'enum', prefix, labels, ...traits };
}

export function objectOf<Class extends ClassName>(
  boundAt: ObjectType['boundAt'],
  ...classes: Class[]
): ObjectType<Class> {
  return { kind: 'object', classes, boundAt };
}

type Options = Omit<FieldOptions, 'size'>;

export function scalar<Type extends FieldType>(
  type: Type,
  text = '',
  options: Options = {},
): FieldSpec & { type: Type } {
  return { type, default: text, ...options };
}

export function array<Type extends FieldType>(
  size: number,
  type: Type,
  text = '',
  options: Options = {},
): FieldSpec & { type: Type; size: number } {
  return { type, size, default: text, ...options };
}
