/** `npm run conformance`: see docs/conformance.md. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { program } from 'commander';
import { CASE_SEARCH, readCase, readCases, record, removeOrphanedRecordings } from './case-files.ts';
import type { SceneSearch } from './choose-scenes.ts';
import { GAME_SEARCH, gameSubjects } from './game-programs.ts';
import { generatedSubject } from './generator/program.ts';
import { dump, Judge, type Subject } from './judge.ts';
import { judgeLoneShaders, OutputCheck } from './lone-shaders.ts';
import { times } from './random.ts';
import { reduce } from './reduce.ts';
import { type Finding, isFault, Report } from './report.ts';

program
  .name('npm run conformance --')
  .description('Compares what our WGSL and GLSL draw with what Direct3D 9 draws.')
  .argument('[inputs...]', 'the roots of games, or case files')
  .option('--cases', 'the cases in test/conformance/cases')
  .option('--record', "the same, and record Direct3D 9's pictures for the ordinary tests")
  .option('--generate <count>', 'generated programs', Number)
  .option('--seed <number>', 'the number of the first generated program', Number, 1)
  .option('--shaders <folder>', 'each HLSL file alone: do the compilers agree, and is every target valid?')
  .option('--validate', 'check every target with its validator instead of drawing')
  .option('--variants <names>', "the variants to build a game's materials for, parted by commas")
  .option('--only <pattern>', 'only the names that match this regular expression')
  .option('--dump <folder>', 'write the code and the pictures of each fault; with --only, of each program')
  .option('--reduce', 'with --dump, also write the least of a faulty case or generated program that still fails')
  .parse();

const options = program.opts();
const isWanted = (name: string): boolean => new RegExp(options.only ?? '', 'i').test(name);

async function* draw(subjects: readonly Subject[], search: SceneSearch): AsyncGenerator<Finding> {
  const judge = await Judge.open(search);
  try {
    for (const subject of subjects) {
      const verdict = await judge.judge(subject);
      yield verdict;
      if (options.record && search === CASE_SEARCH && verdict.expectations) record(subject, verdict.expectations);
      if (!options.dump || (verdict.outcome === 'match' && !options.only)) continue;
      dump(options.dump, subject, verdict);
      if (
        options.reduce &&
        search === CASE_SEARCH &&
        (verdict.drawings || isFault(verdict)) &&
        verdict.outcome !== 'match'
      ) {
        writeFileSync(join(options.dump, `${subject.name}-reduced.hlsl`), await reduce(judge, subject, verdict));
      }
    }
  } finally {
    await judge.close();
  }
}

async function* validate(subjects: readonly Subject[]): AsyncGenerator<Finding> {
  const outputs = await OutputCheck.open();
  try {
    for (const { name, request } of subjects) yield await outputs.judge(name, request);
  } finally {
    await outputs.close();
  }
}

async function run(title: string, findings: AsyncIterable<Finding>): Promise<void> {
  const report = new Report();
  for await (const finding of findings) report.add(finding);
  console.log(`${title}: ${report.summary()}`);
  if (report.failed) process.exitCode = 1;
}

function runPrograms(title: string, subjects: readonly Subject[], search: SceneSearch): Promise<void> {
  const wanted = subjects.filter(({ name }) => isWanted(name));
  if (wanted.length === 0) throw new Error(`${title}: there is no program to compare`);
  return run(title, options.validate ? validate(wanted) : draw(wanted, search));
}

const caseFiles = program.args.filter((input) => input.endsWith('.hlsl'));
const games = program.args.filter((input) => !caseFiles.includes(input));
if (program.args.length === 0 && !(options.cases || options.record || options.generate || options.shaders))
  program.help({ error: true });
if (options.record && (caseFiles.length > 0 || options.generate))
  program.error('--record is for test/conformance/cases alone');

try {
  if (options.cases || options.record) await runPrograms('cases', readCases(), CASE_SEARCH);
  if (options.record) removeOrphanedRecordings();
  if (caseFiles.length > 0) await runPrograms('case files', caseFiles.map(readCase), CASE_SEARCH);
  if (options.generate) {
    await runPrograms(
      'generated',
      times(options.generate, (i) => generatedSubject(options.seed + i)),
      CASE_SEARCH,
    );
  }
  if (options.shaders) await run(options.shaders, judgeLoneShaders(options.shaders, isWanted));
  for (const game of games)
    await runPrograms(game, await gameSubjects(game, options.variants?.split(',')), GAME_SEARCH);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
