// What each target says for each conformance case, so that a change of output shows in review. `npm run snapshots`
// rewrites the files. They show a change; whether the output is right is for the tests that draw it.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compileProgram } from '../../shadergen/compile.ts';
import { INTRINSICS } from '../../shadergen/hlsl/check/intrinsics.ts';
import { TARGETS } from '../../shadergen/program.ts';
import { readCase, readCases } from '../conformance/case-files.ts';
import { spirvInterface } from './spirv-interface.ts';

const SNAPSHOTS = join(import.meta.dirname, 'snapshots');
const INPUTS = join(import.meta.dirname, 'snapshot-inputs');
// Vitest's own file snapshots would pass when one is missing, and leave those of removed cases behind.
const updating = process.env.npm_lifecycle_event === 'snapshots';
const HINT = 'if the change is meant, run: npm run snapshots';

const extraInputs = readdirSync(INPUTS).map((name) => readCase(join(INPUTS, name)));
const subjects = [...readCases(), ...extraInputs];

const section = (title, text) => `======== ${title}\n${text.trimEnd()}\n`;

/** One line for each attribute, constant and sampler. */
function reflectionText(reflection) {
  const lines = Object.entries(reflection).flatMap(([key, value]) =>
    (typeof value?.[0] === 'object' ? value : [value]).map((item) => `${key}: ${JSON.stringify(item)}`),
  );
  return lines.join('\n').replaceAll('"', '').replaceAll(',', ', ');
}

async function snapshotOf({ request }) {
  // The vertex shader that most cases share would fill half of every file.
  const vertex = request.vertex.path === request.pixel.path ? request.vertex : undefined;
  const { ok, outputs, reflection, diagnostics } = await compileProgram({ ...request, vertex, targets: TARGETS });
  expect(ok, JSON.stringify(diagnostics)).toBe(true);
  const remarks = diagnostics.map(({ line, severity, rule, message }) => `${line}: ${severity} ${rule}: ${message}`);
  const files = TARGETS.flatMap((target) =>
    (outputs[target] ?? []).map(({ suffix, contents }) =>
      section(`${target} ${suffix}`, target === 'spirv' ? spirvInterface(contents) : contents),
    ),
  );
  const head = remarks.length > 0 ? [section('diagnostics', remarks.join('\n'))] : [];
  return [...head, section('reflection', reflectionText(reflection)), ...files].join('\n');
}

test.for(subjects)('$name is written as in its snapshot', async (subject) => {
  const path = join(SNAPSHOTS, `${subject.name}.txt`);
  const text = await snapshotOf(subject);
  if (updating) writeFileSync(path, text);
  expect(existsSync(path), 'there is no snapshot; run: npm run snapshots').toBe(true);
  expect(text, HINT).toBe(readFileSync(path, 'utf8'));
});

test('no snapshot outlives its input', () => {
  const orphans = () => readdirSync(SNAPSHOTS).filter((file) => !subjects.some(({ name }) => file === `${name}.txt`));
  if (updating) for (const file of orphans()) rmSync(join(SNAPSHOTS, file));
  expect(orphans(), HINT).toEqual([]);
});

test('the snapshots call every intrinsic but noise, which is always an error', () => {
  const called = new Set(extraInputs.flatMap(({ request }) => request.pixel.text.match(/\w+(?=\()/g)));
  expect([...INTRINSICS.keys()].filter((name) => !called.has(name))).toEqual(['noise']);
});
