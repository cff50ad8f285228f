import type { Span } from '../../shadergen/source/span.ts';
import type { ClassName, EnumType, FieldSpec, FieldType, ObjectType } from './field.ts';
import { CUSTOM_MATERIAL_FIELDS, MATERIAL_FIELDS } from './material-fields.ts';
import { CUBEMAP_DATA_FIELDS, SHADER_DATA_FIELDS } from './shader-fields.ts';
import { SAMPLER_STATE_FIELDS, STATE_BLOCK_FIELDS } from './state-fields.ts';
import type {
  Assignment,
  Color,
  DynamicField,
  FileReference,
  ObjectReference,
  Point2,
  TextureReference,
  Value,
} from './value.ts';

export const CLASS_FIELDS = {
  Material: MATERIAL_FIELDS,
  CustomMaterial: CUSTOM_MATERIAL_FIELDS,
  ShaderData: SHADER_DATA_FIELDS,
  CubemapData: CUBEMAP_DATA_FIELDS,
  GFXStateBlockData: STATE_BLOCK_FIELDS,
  GFXSamplerStateData: SAMPLER_STATE_FIELDS,
};

interface ValuesByKind {
  bool: boolean;
  int: number;
  float: number;
  flags: number;
  string: string;
  color: Color;
  byteColor: Color;
  point2: Point2;
  int2: Point2;
  texture: FileReference | null;
  textureOrSpecial: TextureReference | null;
  cubeFace: FileReference | null;
  shaderFile: FileReference | null;
}

/** What a field of some type holds. Files and objects are `null` when not set; an enum is its label less the prefix. */
export type ValueOf<Type extends FieldType> =
  Type extends EnumType<infer Label>
    ? Label
    : Type extends ObjectType<infer Class>
      ? ObjectReference<DefinitionsByClass[Class]> | null
      : ValuesByKind[Type['kind'] & keyof ValuesByKind];

type TypeOf<Spec> = Spec extends FieldSpec & { type: infer Type extends FieldType } ? Type : never;

/** Every field of a table, whatever the dialect: `fields.translucent.value`, `fields.baseTex[0].value`. */
export type Fields<Table> = {
  readonly [Name in keyof Table]: Table[Name] extends { size: number }
    ? readonly Value<ValueOf<TypeOf<Table[Name]>>>[]
    : Value<ValueOf<TypeOf<Table[Name]>>>;
};

/**
 * How a declaration was come to.
 * - `run`: by running the scripts.
 * - `conditional`: under a condition that only the running game could decide.
 * - `unreached`: in a function that nothing called, or a branch that was not taken.
 */
export type Reach = 'run' | 'conditional' | 'unreached';

/** One `new`, `singleton` or `datablock`. */
export interface Declaration {
  readonly keyword: 'new' | 'singleton' | 'datablock';
  /** From the keyword to the closing parenthesis. */
  readonly span: Span;
  readonly nameSpan: Span | undefined;
  /** From brace to brace, both included. */
  readonly bodySpan: Span | undefined;
  readonly parent: { readonly name: string; readonly span: Span } | undefined;
  /** The spans show the declaration itself, in TorqueScript: not a call of `eval`, and not JSON. */
  readonly exact: boolean;
  /** @internal Set if it stands in a JSON file. */
  readonly format?: 'openMbu' | 'beamNg' | undefined;
  readonly script: string;
  readonly reach: Reach;
}

interface DefinitionOf<Class extends ClassName> {
  readonly class: Class;
  /** As declared. One that has none, or whose name a later object took, is told by its place: `Material@a/b.cs:12`. */
  readonly name: string;
  readonly isNamed: boolean;
  readonly declaration: Declaration;
  /** Later declarations that added to this object. */
  readonly reopenings: readonly Declaration[];
  readonly parent: Definition | undefined;
  readonly fields: Fields<(typeof CLASS_FIELDS)[Class]>;
  /** By lower-case name. */
  readonly dynamicFields: ReadonlyMap<string, DynamicField>;
  /** Every assignment made to this object, in order. Its parent's are the parent's. */
  readonly assignments: readonly Assignment[];
}

/** Torque 3D's `sampler["name"] = texture`. */
export interface NamedSampler {
  readonly name: string;
  readonly texture: Value<TextureReference>;
}

export interface Material extends DefinitionOf<'Material'> {}
export interface CustomMaterial extends DefinitionOf<'CustomMaterial'> {
  /** Empty before Torque 3D. These are not repeated in `dynamicFields`. */
  readonly samplers: readonly NamedSampler[];
}
export interface ShaderData extends DefinitionOf<'ShaderData'> {}
export interface CubemapData extends DefinitionOf<'CubemapData'> {}
export interface GFXStateBlockData extends DefinitionOf<'GFXStateBlockData'> {}
export interface GFXSamplerStateData extends DefinitionOf<'GFXSamplerStateData'> {}

export interface DefinitionsByClass {
  Material: Material;
  CustomMaterial: CustomMaterial;
  ShaderData: ShaderData;
  CubemapData: CubemapData;
  GFXStateBlockData: GFXStateBlockData;
  GFXSamplerStateData: GFXSamplerStateData;
}

export type Definition = DefinitionsByClass[ClassName];
export type AnyMaterial = Material | CustomMaterial;
