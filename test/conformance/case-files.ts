/**
 * A case is one HLSL file in cases/ with a pixel shader `main`. If it tests `#ifdef VERTEX`, it holds its vertex shader
 * too; otherwise the vertex's attributes reach it unchanged. The line `// model 2` selects that shader model,
 * and `// alpha test greater-equal` adds that test.
 */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode, encode } from 'fast-png';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import type { Expectation, SceneSearch } from './choose-scenes.ts';
import type { Subject } from './judge.ts';
import { MILD_SCENES, Scene } from './scene.ts';

export const CASE_SEARCH: SceneSearch = { size: 32, scenes: MILD_SCENES, movesVertices: false };

const CASES = fileURLToPath(new URL('cases', import.meta.url));
const RECORDED = fileURLToPath(new URL('recorded', import.meta.url));
const PASS_THROUGH = new SourceFile(
  'pass-through.hlsl',
  `void main(inout float4 position : POSITION, inout float4 color0 : COLOR0, inout float4 color1 : COLOR1,
  inout float4 t0 : TEXCOORD0, inout float4 t1 : TEXCOORD1, inout float4 t2 : TEXCOORD2, inout float4 t3 : TEXCOORD3) {}`,
);

export function caseSubject(name: string, text: string): Subject {
  const pixel = new SourceFile(`${name}.hlsl`, text);
  // Testing a macro that is always defined, where a #define would add a line, keeps the line numbers true.
  const asVertex = text.replace(/^(#if(?:n?def) )VERTEX\b/gm, '$1HLSL_VERSION');
  const vertex = asVertex === text ? PASS_THROUGH : new SourceFile(pixel.path, asVertex);
  const shaderModel = Number(/^\/\/ model ([\d.]+)/m.exec(text)?.[1] ?? 3);
  const alphaTest = /^\/\/ alpha test ([a-z-]+)$/m.exec(text)?.[1] as GPUCompareFunction | undefined;
  return { name, request: { vertex, pixel, shaderModel, alphaTest } };
}

export function readCase(path: string): Subject {
  return caseSubject(basename(path, '.hlsl'), readFileSync(path, 'utf8'));
}

export function readCases(): Subject[] {
  const names = readdirSync(CASES).filter((name) => name.endsWith('.hlsl'));
  return names.sort().map((name) => readCase(join(CASES, name)));
}

function fingerprint({ request }: Subject): string {
  return createHash('sha256').update(request.vertex!.text).update(request.pixel!.text).digest('hex').slice(0, 16);
}

/** One PNG, with the scenes one below another. */
export function record(subject: Subject, expectations: readonly Expectation[]): void {
  const { size } = CASE_SEARCH;
  const data = Buffer.concat(expectations.map(({ picture }) => picture));
  const text = { source: fingerprint(subject), scenes: expectations.map(({ scene }) => scene.number).join() };
  mkdirSync(RECORDED, { recursive: true });
  writeFileSync(
    join(RECORDED, `${subject.name}.png`),
    encode({ width: size, height: data.length / 4 / size, data, text }, { zlib: { level: 9 } }),
  );
}

/** What Direct3D 9 drew; undefined if the case has changed since. */
export function readRecording(subject: Subject): Expectation[] | undefined {
  const path = join(RECORDED, `${subject.name}.png`);
  const image = existsSync(path) ? decode(readFileSync(path)) : undefined;
  if (image?.text.source !== fingerprint(subject)) return undefined;
  const numbers = image.text.scenes!.split(',').map(Number);
  const length = image.data.length / numbers.length;
  return numbers.map((number, i) => ({
    scene: new Scene(number, image.width),
    picture: image.data.slice(i * length, (i + 1) * length) as Uint8Array,
  }));
}

export function removeOrphanedRecordings(): void {
  for (const name of readdirSync(RECORDED)) {
    if (!existsSync(join(CASES, name.replace(/png$/, 'hlsl')))) rmSync(join(RECORDED, name));
  }
}
