// A shape both reads a JSON value, with located errors, and describes it as JSON Schema, so the two cannot drift apart.
import type { MemberNode, Node, ValueNode } from '@humanwhocodes/momoa';
import type { Span } from '../../shadergen/source/span.ts';

export interface Reader {
  spanOf(node: Node): Span;
  /** Reports a fault. Gives undefined, for a shape to return. */
  reject(node: Node, message: string, hint?: string): undefined;
}

export interface Shape<T> {
  readonly schema: object;
  /** `name` is the value's place for messages: `blendOps.Screen.color`. Undefined after a fault. */
  read(node: ValueNode, name: string, reader: Reader): T | undefined;
}

export type ValueOf<S> = S extends Shape<infer T> ? T : never;

export interface Located<T> {
  readonly value: T;
  readonly span: Span;
}

type Members = Readonly<Record<string, Shape<unknown>>>;

type ObjectOf<M extends Members, Needed extends keyof M> = { readonly [Key in Needed]: ValueOf<M[Key]> } & {
  readonly [Key in Exclude<keyof M, Needed>]?: ValueOf<M[Key]>;
};

export const IDENTIFIER = /^[A-Za-z_][A-Za-z0-9_]*$/;

function inAnyCase<Word extends string>(words: readonly Word[], text: string): Word | undefined {
  return words.find((word) => word.toLowerCase() === text.toLowerCase());
}

function keyOf({ name }: MemberNode): string {
  return name.type === 'String' ? name.value : name.name;
}

function within(name: string, key: string): string {
  return name ? `${name}.${key}` : key;
}

export const text: Shape<string> = {
  schema: { type: 'string' },
  read: (node, name, { reject }) => (node.type === 'String' ? node.value : reject(node, `${name} must be a string`)),
};

/** A string or a number, as one line of text. */
export const scalarText: Shape<string> = {
  schema: { anyOf: [{ type: 'string', pattern: '^[^\\r\\n]*$' }, { type: 'number' }] },
  read(node, name, { reject, spanOf }) {
    if (node.type === 'String' && !/[\r\n]/.test(node.value)) return node.value;
    if (node.type !== 'Number') return reject(node, `${name} must be a number or a string of one line`);
    // As written: to a shader, `2.0` and `2` are of different types.
    const { file, start, end } = spanOf(node);
    return file.text.slice(start, end);
  },
};

export function numeric(range?: { readonly minimum: number; readonly maximum: number }): Shape<number> {
  const { minimum = -Number.MAX_VALUE, maximum = Number.MAX_VALUE } = range ?? {};
  return {
    schema: { type: 'number', ...range },
    read: (node, name, { reject }) =>
      node.type === 'Number' && node.value >= minimum && node.value <= maximum
        ? node.value
        : reject(node, `${name} must be a number${range ? ` from ${minimum} to ${maximum}` : ''}`),
  };
}

/** One of some words, in any letter case. */
export function oneOf<const Word extends string>(words: readonly Word[]): Shape<Word> {
  return {
    schema: { enum: words },
    read: (node, name, { reject }) =>
      (node.type === 'String' ? inAnyCase(words, node.value) : undefined) ??
      reject(node, `${name} must be one of ${words.map((word) => `"${word}"`).join(', ')}`),
  };
}

export function listOf<T>(item: Shape<T>, size: { minItems?: number; maxItems?: number } = {}): Shape<readonly T[]> {
  const { minItems = 0, maxItems = Number.POSITIVE_INFINITY } = size;
  return {
    schema: { type: 'array', items: item.schema, ...size },
    read(node, name, reader) {
      if (node.type !== 'Array') return reader.reject(node, `${name} must be a list in square brackets`);
      if (node.elements.length < minItems) return reader.reject(node, `${name} must list at least ${minItems}`);
      if (node.elements.length > maxItems) return reader.reject(node, `${name} must list at most ${maxItems}`);
      return node.elements.flatMap(({ value }, index) => {
        const read = item.read(value, `${name}[${index}]`, reader);
        return read === undefined ? [] : [read];
      });
    },
  };
}

/** `resolve` gives a member's proper key and its shape, or reports why it has none. */
function readMembers<T>(
  node: ValueNode,
  name: string,
  reader: Reader,
  resolve: (member: MemberNode) => readonly [key: string, shape: Shape<T>] | undefined,
): Map<string, T | undefined> | undefined {
  if (node.type !== 'Object') return reader.reject(node, `${name || 'the config'} must be an object in braces`);
  const values = new Map<string, T | undefined>();
  for (const member of node.members) {
    const [key, shape] = resolve(member) ?? [];
    if (key === undefined || !shape) continue;
    if (values.has(key)) reader.reject(member.name, `${within(name, key)} is given twice`);
    else values.set(key, shape.read(member.value, within(name, key), reader));
  }
  return values;
}

function withoutFaults<T>(values: Map<string, T | undefined>): Record<string, T> {
  return Object.fromEntries([...values].filter((entry): entry is [string, T] => entry[1] !== undefined));
}

/** An object whose keys are the user's: identifiers, unless another pattern is given. */
export function recordOf<T>(value: Shape<T>, keys = IDENTIFIER): Shape<Readonly<Record<string, T>>> {
  return {
    schema: { type: 'object', propertyNames: { pattern: keys.source }, additionalProperties: value.schema },
    read(node, name, reader) {
      const values = readMembers(node, name, reader, (member) =>
        keys.test(keyOf(member))
          ? [keyOf(member), value]
          : reader.reject(member.name, `"${keyOf(member)}" cannot be a name in ${name}`, `It must match ${keys}.`),
      );
      return values && withoutFaults(values);
    },
  };
}

/** An object with fixed keys, which may be written in any letter case. Any other key is a fault. */
export function objectOf<M extends Members, Needed extends keyof M & string = never>(
  members: M,
  required: readonly Needed[] = [],
): Shape<ObjectOf<M, Needed>> {
  const keys = Object.keys(members);
  const properties = Object.fromEntries(keys.map((key) => [key, members[key]!.schema]));
  return {
    schema: { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false },
    read(node, name, reader) {
      const values = readMembers(node, name, reader, (member) => {
        const key = inAnyCase(keys, keyOf(member));
        if (key !== undefined) return [key, members[key]!];
        const hint = `The settings here are ${keys.filter((known) => known !== '$schema').join(', ')}.`;
        return reader.reject(member.name, `there is no setting "${within(name, keyOf(member))}"`, hint);
      });
      for (const key of required) if (values?.has(key) === false) reader.reject(node, `${name} needs "${key}"`);
      if (!values || required.some((key) => values.get(key) === undefined)) return undefined;
      return withoutFaults(values) as ObjectOf<M, Needed>;
    },
  };
}

/** Keeps a value's place, for a check that has to wait for the rest of the file. */
export function located<T>(shape: Shape<T>): Shape<Located<T>> {
  return {
    schema: shape.schema,
    read(node, name, reader) {
      const value = shape.read(node, name, reader);
      return value === undefined ? undefined : { value, span: reader.spanOf(node) };
    },
  };
}

/** Adds the text that an editor shows for a setting. */
export function described<T>(description: string, shape: Shape<T>): Shape<T> {
  return { ...shape, schema: { description, ...shape.schema } };
}
