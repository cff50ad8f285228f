import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ms, node, row, sideBySide } from './measure.ts';

const DEFINES = { TORQUE_SM: '30' };

/** Translates from the disk as a program of the user's would. `texts` collects what it reads. */
function translator(translate, folders) {
  const paths = folders.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)));
  const byLowerCase = new Map(paths.map((path) => [path.toLowerCase(), path]));
  const open = (texts = []) => {
    const read = (path) => {
      texts.push(readFileSync(path, 'latin1'));
      return { path, text: texts.at(-1) };
    };
    const includes = new Map();
    const resolveInclude = (name, from) => {
      const path = byLowerCase.get(join(dirname(from), name.replaceAll('\\', '/')).toLowerCase());
      if (path && !includes.has(path)) includes.set(path, read(path));
      return includes.get(path);
    };
    return (path) => translate({ source: read(path), targets: ['glsl'], defines: DEFINES, resolveInclude });
  };
  return { candidates: paths.filter((path) => path.endsWith('.hlsl')).sort(), open };
}

function peer(shaders, scratch) {
  const spirv = join(scratch, 'peer.spv');
  for (const { path, stage } of shaders) {
    const flags = ['-D', '-V', '--hlsl-dx9-compatible', '-DTORQUE_SM=30', '-e', 'main', '-S', stage, '-o', spirv];
    const compiled = spawnSync('glslangValidator', [...flags, path]);
    const crossed = compiled.status === 0 && spawnSync('spirv-cross', ['--es', '--version', '300', spirv]);
    if (compiled.error || crossed.error) throw new Error('the peer needs glslangValidator and spirv-cross on the PATH');
  }
}

/** The shaders of some folders that compile alone, to `glsl`: by the command, in a warm process, and by the peer. */
export async function benchmarkShaders({ dist, scratch, rounds }, folders) {
  const { translate } = await import(pathToFileURL(join(dist, 'index.js')).href);
  const { candidates, open } = translator(translate, folders);
  const shaders = [];
  for (const path of candidates) {
    const texts = [];
    const { ok, reflection } = await open(texts)(path);
    // The peer has no equivalent of the includes that the engine generated.
    if (ok && !texts.some((text) => /^\s*#include "shadergen:/m.test(text)))
      shaders.push({ path, stage: reflection.entryPoints.vertex ? 'vert' : 'frag' });
  }
  const warm = async () => {
    const one = open();
    for (const { path } of shaders) await one(path);
  };
  const warmUp = async (times) => {
    for (let i = 0; i < times; i++) await warm();
  };
  await warmUp(30);

  const output = join(scratch, 'translated');
  const command = [join(dist, 'cli.js'), 'translate', '-t', 'glsl', '-D', 'TORQUE_SM=30', '--no-cache', '-o', output];
  const times = await sideBySide(rounds, {
    peer: () => peer(shaders, scratch),
    cold: {
      before: () => rmSync(output, { recursive: true, force: true }),
      run() {
        const { status, stdout } = node([...command, ...shaders.map(({ path }) => path)]);
        if (status !== 0 || !existsSync(output)) throw new Error(`translate failed:\n${stdout}`);
      },
    },
    // While the peer ran, this process lay idle and gave its memory back.
    warm: { before: () => warmUp(5), run: warm },
  });
  for (const [work, time, target] of [
    ['whole process', times.cold, 20],
    ['warm process', times.warm, 120],
  ]) {
    const speed = times.peer / time;
    row(
      `${shaders.length} shaders to glsl, ${work}`,
      `${speed.toFixed(1)} times the peer's speed`,
      target,
      speed >= target,
      `${ms(time)} against ${ms(times.peer)}`,
    );
  }
}
