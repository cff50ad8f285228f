import type { LintContext } from './context.ts';
import { unitsOf } from './shaders/shader-set.ts';

/** Uses a table rather than a RegExp, which a crafted pattern could stall. */
function matches(pattern: string, path: string): boolean {
  // `ends[i]` says that the pattern so far can match the first `i` characters.
  let ends = Array.from({ length: path.length + 1 }, (_, at) => at === 0);
  for (const [piece] of pattern.matchAll(/\*\*\/|\*\*|[\s\S]/g)) {
    const before = ends;
    let isOpen = false;
    ends = before.map((isEnd, at) => {
      if (piece[0] !== '*') return at > 0 && before[at - 1]! && path[at - 1] === piece;
      isOpen = isEnd || (isOpen && (piece !== '*' || path[at - 1] !== '/'));
      return piece === '**/' ? isEnd || (isOpen && path[at - 1] === '/') : isOpen;
    });
  }
  return ends.some((isEnd, at) => isEnd && (at === path.length || path[at] === '/'));
}

/** Makes a test of whether a path, or a folder above it, is excluded. Letter case and the kind of slash are free. */
export function exclusion(patterns: readonly string[] = []): (path: string) => boolean {
  const plain = patterns.map((one) =>
    one
      .toLowerCase()
      .replaceAll('\\', '/')
      .replace(/^\.?\/|\/$/g, ''),
  );
  return (path) => plain.some((pattern) => matches(pattern, path.toLowerCase()));
}

/** The files that were asked for, with the shaders that those scripts name, a loose shader's twin and all includes. */
export function askedPaths({ options, shaders, files, engineSource }: LintContext): ReadonlySet<string> | undefined {
  if (!options.files) return undefined;
  const given = options.files.map((path) => files.source(path)?.path ?? path);
  const roots = shaders.programs.flatMap((program) =>
    unitsOf(program).filter(
      ({ file }) =>
        options.withoutGame || given.includes(file.path) || given.includes(program.shader?.declaration.script ?? ''),
    ),
  );
  const sources = [
    ...roots.flatMap(({ file }) => shaders.includes.filesOf(file)),
    ...engineSource.files.map(({ source }) => source),
  ];
  return new Set([...given, ...sources.map(({ path }) => path)]);
}
