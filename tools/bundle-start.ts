// cli.js is all that `--help` loads, and every further module costs about as much as the help itself. So it is one
// minified file with commander inside, and what it loads with import() is built apart.
import { readFileSync } from 'node:fs';
import { join, parse, relative, resolve } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';

/** Sources by the name of their output file. */
export type LaterEntries = Record<string, string>;

// Commander loads it only to start sub-commands that are programs of their own, which we have none of.
const LAZY_CHILD_PROCESS =
  "module.exports = new Proxy({}, { get: (_, name) => process.getBuiltinModule('node:child_process')[name] });";

// Node 21 and 22.0 to 22.2 lack getBuiltinModule.
const REQUIRE =
  "const require = process.getBuiltinModule ??= (await import('node:module')).createRequire(import.meta.url);";

function startPlugin(root: string, later: LaterEntries): Plugin {
  return {
    name: 'start',
    setup(build) {
      build.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
        if (kind !== 'dynamic-import') return undefined;
        const source = relative(root, resolve(resolveDir, path));
        const { dir, name } = parse(source);
        const output = [...dir.split(/[/\\]/), name].join('-');
        later[output] = source;
        return { path: `./${output}.js`, external: true };
      });
      build.onResolve({ filter: /^node:child_process$/ }, ({ kind, path }) =>
        kind === 'require-call' ? { path, namespace: 'lazy' } : undefined,
      );
      build.onLoad({ filter: /./, namespace: 'lazy' }, () => ({ contents: LAZY_CHILD_PROCESS }));
      build.onResolve({ filter: /^[\w@]/ }, ({ kind, path }) =>
        path === 'commander' || kind === 'entry-point' ? undefined : { path, external: true, sideEffects: false },
      );
    },
  };
}

/** The options that build cli.js. The build fills `later` with what it leaves out. */
export function startOptions(root: string, later: LaterEntries): BuildOptions {
  const licence = readFileSync(join(root, 'node_modules/commander/LICENSE'), 'utf8');
  return {
    entryPoints: { cli: 'cli/main.ts' },
    splitting: false,
    minify: true,
    packages: 'bundle',
    plugins: [startPlugin(root, later)],
    banner: { js: REQUIRE },
    footer: { js: `/*\nThis file includes commander.\n\n${licence}*/` },
  };
}
