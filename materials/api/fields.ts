/** The classes, their fields and what they can be set to. */

export type { AnyMaterial, Definition } from '../classes/definition.ts';
export type { FieldSpec, FieldType } from '../classes/field.ts';
export type { BlendOp } from '../classes/material-fields.ts';
export { ANIMATION_FLAGS } from '../classes/material-fields.ts';
export { knownFields } from '../classes/schema.ts';
export type { Assignment, ObjectReference, TextureReference, Value } from '../classes/value.ts';
export { BLEND_STATES } from '../plan/blend-ops.ts';
export { VARIANT_NAMES } from '../plan/variant.ts';
export { expandEscapes } from '../script/syntax/escapes.ts';
