// A pack may come with a downloaded mod, and anyone can compute a checksum. So all that a port relies on is checked.
import type { Pack } from '../../shadergen/cache/pack.ts';
import { DIALECTS, LIGHTINGS } from '../../shadergen/engine/dialect.ts';
import { RELEASES } from '../../shadergen/engine/versions.ts';
import { TARGETS } from '../../shadergen/program.ts';

type Check = (value: unknown) => boolean;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const text: Check = (value) => typeof value === 'string';
const count: Check = (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) < 2 ** 31;

function matching(pattern: RegExp): Check {
  return (value) => typeof value === 'string' && pattern.test(value);
}

function among(...words: readonly unknown[]): Check {
  return (value) => words.includes(value);
}

function either(...checks: readonly Check[]): Check {
  return (value) => checks.some((check) => check(value));
}

function optional(check: Check): Check {
  return either(among(undefined), check);
}

function list(item: Check): Check {
  return (value) => Array.isArray(value) && value.every(item);
}

function record(item: Check): Check {
  return (value) => isObject(value) && Object.values(value).every(item);
}

function having(members: Readonly<Record<string, Check>>): Check {
  const checks = Object.entries(members);
  return (value) => isObject(value) && checks.every(([key, check]) => check(value[key]));
}

/** These are written into scripts as they are. */
const identifier = matching(/^[\w.[\]]+$/);
const stages = list(among('vertex', 'pixel'));
const uniform = { name: text, identifier, type: text, stages, register: count, group: count };

const reflection = having({
  entryPoints: having({ vertex: either(among(null), text), pixel: either(among(null), text) }),
  attributes: list(having({ semantic: text, location: count, name: text, type: text })),
  constants: list(
    having({
      ...uniform,
      offset: count,
      rows: among(1, 2, 3, 4),
      columns: among(1, 2, 3, 4),
      elements: count,
      // JSON has null for an infinity.
      default: optional(list(either(among(null), Number.isFinite))),
      engine: optional(text),
    }),
  ),
  samplers: list(having({ ...uniform, dimension: among('2d', '3d', 'cube'), unit: count })),
  constantBufferSize: count,
  colorOutputs: list(count),
  unused: list(text),
});

const note = { message: text, file: text, line: count, column: count, excerpt: among(undefined) };
const diagnostics = list(
  having({
    ...note,
    rule: matching(/^[a-z-]+$/),
    severity: among('error', 'warning', 'info'),
    hint: optional(text),
    notes: optional(list(having(note))),
  }),
);

const base64: Check = (value) => matching(/^[A-Za-z\d+/]*={0,2}$/)(value) && (value as string).length % 4 === 0;
/** A suffix becomes part of a file's name. */
const outputFiles = list(
  having({ suffix: matching(/^\w{0,8}(\.\w{1,8}){1,3}$/), contents: either(text, having({ base64 })) }),
);
const outputs = record(outputFiles);

const pack = having({
  version: text,
  dialect: among(...DIALECTS),
  engineVersion: optional(among(...Object.values(RELEASES).flat())),
  lighting: optional(among(...LIGHTINGS)),
  dialectReason: optional(text),
  engineVersionReason: optional(text),
  lightingReason: optional(text),
  targets: list(among(...TARGETS)),
  entries: list(
    having({
      key: text,
      extra: optional(record(text)),
      sources: list(having({ path: matching(/^.{0,4096}$/s), digest: text })),
      program: either(
        having({ ok: among(true), reflection, outputs, diagnostics }),
        having({ ok: among(false), reflection: among(null), outputs, diagnostics }),
      ),
    }),
  ),
});

export function isPack(contents: unknown): contents is Pack {
  return pack(contents);
}
