// What a program may rely on, as lists of facts that can be seen from outside. A later version may only add to them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { copyOf, foldersIn, type Installation } from './installation.ts';

export type Surface = Record<string, string[]>;

/** Objects whose keys are names that retorque or a game chose, not fields. */
const KEYED_BY_NAME = /(?:^|\.)(?:programs|constants|shaders|mappings|variants|dynamicFields)$/;

/** Each field with its type, as in `results[].ok: boolean`. One that is null is listed without a type. */
export function fieldsOf(value: unknown, path = ''): string[] {
  if (value === null) return [path];
  if (Array.isArray(value)) return [`${path}: array`, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  const pathOf = (key: string) => (path ? `${path}.${KEYED_BY_NAME.test(path) ? '*' : key}` : key);
  const members = Object.entries(value).flatMap(([key, item]) => fieldsOf(item, pathOf(key)));
  return path ? [`${path}: object`, ...members] : members;
}

/** The facts that no longer hold, by section. A field that was null may have gained a value. */
export function lostFacts(released: Surface, today: Surface): string[] {
  return Object.entries(released).flatMap(([section, facts]) => {
    const holding = new Set(today[section]?.flatMap((fact) => [fact, fact.split(': ')[0]]));
    return facts.filter((fact) => !holding.has(fact)).map((fact) => `${section}: ${fact}`);
  });
}

export function entryPointsOf(retorque: Installation): string[] {
  const paths = Object.keys(retorque.require('retorque/package.json').exports);
  return paths.filter((path) => /^\.(?:\/\w+)?$/.test(path)).map((path) => `retorque${path.slice(1)}`);
}

function describePackage(retorque: Installation): string[] {
  const { exports, bin, type } = retorque.require('retorque/package.json');
  const schemas = foldersIn(join(retorque.root, 'schemas'));
  return [
    `type ${type}`,
    ...Object.keys(bin).map((name) => `bin ${name}`),
    ...Object.keys(exports).map((path) => `exports ${path}`),
    ...schemas.map((name) => `schema ${name}: ${retorque.require(`retorque/schemas/${name}`).type}`),
    ...entryPointsOf(retorque).flatMap((entry) =>
      Object.entries(retorque.require(entry)).map(([name, value]) => `${entry} has ${name}: ${typeof value}`),
    ),
  ];
}

/** From the help of a command and of those under it. */
function describeCommand(retorque: Installation, words: string[] = []): string[] {
  const help = retorque.run([...words, '--help']).stdout.replace(/\n {4,}/g, ' ');
  const rows = (heading: string) => new RegExp(`^${heading}:\n((?: .*\n)+)`, 'm').exec(help)?.[1].split('\n') ?? [];
  const command = ['retorque', ...words].join(' ');
  const flags = rows('Options').flatMap((row) => {
    const [, short, long, value] = /^ +(?:(-\w), )?(--[\w-]+)( <)?/.exec(row) ?? [];
    if (!long) return [];
    const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(row)?.[1].match(/"[^"]*"/g) ?? [];
    const fallback = /default: ("[^"]*"|\d+\))/.exec(row)?.[1].replace(')', '');
    return [
      `${long}${value ? ' <value>' : ''}`,
      ...(short ? [`${long} is ${short}`] : []),
      ...choices.map((choice) => `${long} takes ${choice}`),
      ...(fallback ? [`${long} is by default ${fallback}`] : []),
    ];
  });
  const children = rows('Commands').flatMap((row) => /^ +(?!help\b)(\w\S*)/.exec(row)?.[1] ?? []);
  return [
    ...flags.map((flag) => `${command} ${flag.replaceAll('"', '')}`),
    ...children.flatMap((child) => describeCommand(retorque, [...words, child])),
  ];
}

/** The hint for an unknown rule lists the rules of all commands. */
function describeRules(retorque: Installation): string[] {
  const { stdout } = retorque.run(['lint', '--explain', '?'.repeat(40), '--format', 'json']);
  return /^The rules are (.*)\.$/.exec(JSON.parse(stdout).diagnostics[0].hint)![1].split(', ');
}

/** Runs each line of the release's `commands.txt`. */
function describeOutput(retorque: Installation, release: string, cwd: string): Surface {
  const lines = readFileSync(join(release, 'commands.txt'), 'utf8').match(/^[^#\n].*/gm)!;
  const outputs = lines.map((line) => {
    const { status, stdout } = retorque.run(line.split(' '), cwd);
    return [line, [`exit code ${status}`, ...fieldsOf(JSON.parse(stdout))]];
  });
  const manifests = foldersIn(join(cwd, 'ports')).map((name) => readFileSync(join(cwd, 'ports', name, 'port.json')));
  return {
    ...Object.fromEntries(outputs),
    'port.json': manifests.flatMap((bytes) => fieldsOf(JSON.parse(`${bytes}`))),
  };
}

async function describeRoutes(url: string): Promise<string[]> {
  const facts = [];
  const ask = async (path: string, method = 'GET', label = path) => {
    const response = await fetch(url + path, { method });
    facts.push(`${method} /${label}: ${response.status} ${response.headers.get('content-type')}`);
    if (method === 'GET' && path.endsWith('.json')) return response.json();
    await response.body?.cancel();
  };
  for (const path of ['', 'index.html', 'events', 'no-such-file']) await ask(path);
  for (const method of ['HEAD', 'POST']) await ask('', method);
  const [site, game] = [await ask('site.json'), await ask('game.json')];
  const art = game.files.find((file) => file.url).url;
  await ask(art, 'GET', art.split('?')[0]);
  return [...facts, ...fieldsOf(site, 'site'), ...fieldsOf(game, 'game')];
}

async function describePreview(retorque: Installation, game: string): Promise<string[]> {
  const args = [retorque.cli, 'preview', game, '--port', '0', '--no-open', '--format', 'json'];
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const stopped = once(server, 'exit');
  try {
    let printed = '';
    for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) {
      printed += chunk;
      if (printed.endsWith('\n}\n')) break;
    }
    const result = JSON.parse(printed);
    return [...fieldsOf(result), ...(await describeRoutes(result.url))];
  } finally {
    server.kill();
    await stopped;
  }
}

export async function describeSurface(retorque: Installation, release: string): Promise<Surface> {
  const cwd = copyOf(release, (path) => path !== join(release, 'recorded'));
  const surface: Surface = {
    package: describePackage(retorque),
    flags: describeCommand(retorque),
    rules: describeRules(retorque),
    preview: await describePreview(retorque, join(cwd, 'games/tgea18')),
    ...describeOutput(retorque, release, cwd),
  };
  return Object.fromEntries(Object.entries(surface).map(([name, facts]) => [name, [...new Set(facts)].sort()]));
}
