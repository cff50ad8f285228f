import type { FileLookup } from '../../assets/files/game-files.ts';
import type { Span } from '../../shadergen/source/span.ts';

/** Where the parts of `name[index] = value;` are written. */
export interface AssignmentSpans {
  /** In an object's body this includes the semicolon. */
  readonly whole: Span;
  readonly name: Span;
  /** Between the brackets. */
  readonly index: Span | undefined;
  /** With its quotes, if it has any. */
  readonly value: Span;
  /**
   * The spans show this very assignment, so a fix may edit them. False for one made by `eval` or `setFieldValue`, whose
   * spans all show the call, and for one in JSON, which takes no script text.
   */
  readonly exact: boolean;
}

/**
 * - `set`: stored as written.
 * - `coerced`: stored, but not as its author will have meant (`alphaRef = 0.5`, a misspelt label, `glow["x"]`).
 * - `dropped`: ignored, as the engine ignored it (an index out of range).
 * - `dynamic`: the class has no such field, so it is one of `dynamicFields`.
 * - `unknown`: its value or index depends on the running game, so the field was left as it was.
 */
export type AssignmentOutcome = 'set' | 'coerced' | 'dropped' | 'dynamic' | 'unknown';

/** One assignment to a field, whatever came of it. */
export interface Assignment {
  /** As written: `diffusemap`. */
  readonly name: string;
  /** Evaluated; `[1,2]` is `1_2`. */
  readonly index: string | undefined;
  /** The value as the engine's setter received it. Undefined if it cannot be known. */
  readonly text: string | undefined;
  /** The value is one string, word or number, rather than something computed. */
  readonly isLiteral: boolean;
  readonly spans: AssignmentSpans;
  /** The script against which `./` and `~/` expand. */
  readonly script: string;
  /** Made after the declaration, by `Object.field = value` or by reopening the object. */
  readonly isLater: boolean;
  /** The key in the class's table (`baseTex`); undefined for a dynamic field. */
  readonly field: string | undefined;
  /** The element that the index selects; 0 without one. */
  readonly element: number;
  readonly outcome: AssignmentOutcome;
}

/** `derived` is a `mapTo` taken from the base texture's name; `assignment` is then the texture's. */
export type Origin = 'default' | 'declared' | 'inherited' | 'assigned' | 'derived';

/** A field's value, or one element's, and where it came from. */
export interface Value<T> {
  readonly value: T;
  readonly origin: Origin;
  /** Absent only for a default. An inherited value has the ancestor's assignment. */
  readonly assignment?: Assignment | undefined;
}

/** A file field that names something. `written` is the script's text, before `./` and `~/` were expanded. */
export type FileReference = FileLookup & { readonly written: string };

/** A texture that the engine supplied. `name` is `$dynamiccubemap` and its kin in lower case, or `#target` as written. */
export interface SpecialTexture {
  readonly kind: 'special';
  readonly name: string;
  readonly written: string;
}

export type TextureReference = FileReference | SpecialTexture;

/** An object field that names something. `target` is undefined if the engine would have found no fitting object. */
export interface ObjectReference<Target> {
  readonly name: string;
  readonly target: Target | undefined;
}

/** A field that the class does not have. `name` is as first written, with any index joined on: `g[1,2]` is `g1_2`. */
export interface DynamicField extends Value<string> {
  readonly name: string;
  readonly assignment: Assignment;
}

export type Color = readonly [red: number, green: number, blue: number, alpha: number];
export type Point2 = readonly [x: number, y: number];
