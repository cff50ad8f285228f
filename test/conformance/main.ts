/** `npm run conformance`: see docs/conformance.md. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidArgumentError, Option, program } from 'commander';
import { CASE_SEARCH, readCase, readCases, record, removeOrphanedRecordings } from './case-files.ts';
import type { SceneSearch } from './choose-scenes.ts';
import { GAME_SEARCH, gamePrograms } from './game-programs.ts';
import { judgeGenerated } from './generated-programs.ts';
import { dump, Judge, type Subject } from './judge.ts';
import { judgeLoneShaders, judgeShader } from './lone-shaders.ts';
import { OutputCheck } from './output-check.ts';
import { reduce } from './reduce.ts';
import { openReference, type Reference } from './reference/reference.ts';
import { type Finding, Report } from './report.ts';

const CANNOT_RUN = 2;

const wholeNumberFrom =
  (least: number) =>
  (text: string): number => {
    if (!/^\d{1,9}$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Expected a whole number from ${least}.`);
    return Number(text);
  };

program
  .name('npm run conformance --')
  .description('Compares what our WGSL and GLSL draw with what Direct3D 9 draws.')
  .argument('[inputs...]', 'the roots of games, or case files')
  .option('--cases', 'the cases in test/conformance/cases')
  .addOption(
    new Option('--record', "the same, and record Direct3D 9's pictures for the ordinary tests").conflicts([
      'validate',
      'generate',
    ]),
  )
  .option('--generate <count>', 'generated programs', wholeNumberFrom(1))
  .option('--seed <number>', 'the number of the first generated program (default: 1)', wholeNumberFrom(0))
  .option(
    '--shaders <folder>',
    'each HLSL file alone: do the compilers agree, and is every target valid?',
    (folder, earlier: string[] = []) => [...earlier, folder],
  )
  .option('--validate', 'check every target with its validator instead of drawing')
  .option('--variants <names>', "the variants to build a game's materials for, parted by commas")
  .option('--only <pattern>', 'only the names that match this regular expression')
  .option('--dump <folder>', 'write the code and the pictures of each fault; with --only, of each program')
  .option('--reduce', 'with --dump, also write the least of a faulty case or generated program that still fails')
  .exitOverride(({ exitCode }) => process.exit(exitCode && CANNOT_RUN))
  .parse();

const options = program.opts();
const isWanted = (name: string): boolean => new RegExp(options.only ?? '', 'i').test(name);

const caseFiles = program.args.filter((input) => input.endsWith('.hlsl'));
const games = program.args.filter((input) => !caseFiles.includes(input));
if (program.args.length === 0 && !(options.cases || options.record || options.generate || options.shaders))
  program.help({ error: true });
if (options.record && caseFiles.length > 0) program.error('--record is for test/conformance/cases alone');
if (options.seed !== undefined && !options.generate) program.error('--seed needs --generate');
if (options.variants !== undefined && games.length === 0) program.error('--variants needs a game');
if (options.reduce && !options.dump) program.error('--reduce needs --dump');

type JudgeOne = (subject: Subject) => Promise<Finding>;

async function draw(judge: Judge, subject: Subject, search: SceneSearch): Promise<Finding> {
  const verdict = await judge.judge(subject);
  if (options.record && search === CASE_SEARCH && verdict.expectations) record(subject, verdict.expectations);
  if (options.dump && (verdict.outcome !== 'match' || options.only)) dump(options.dump, subject, verdict);
  const isReducible = verdict.drawings ? verdict.outcome !== 'match' : verdict.outcome === 'not compiled';
  if (options.reduce && search === CASE_SEARCH && isReducible)
    writeFileSync(join(options.dump, `${subject.name}-reduced.hlsl`), await reduce(judge, subject, verdict));
  return verdict;
}

async function* judgeEach(judge: JudgeOne, subjects: readonly Subject[]): AsyncGenerator<Finding> {
  for (const subject of subjects) if (isWanted(subject.name)) yield await judge(subject);
}

async function report(title: string, findings: AsyncIterable<Finding>): Promise<void> {
  const counts = new Report();
  for await (const finding of findings) counts.add(finding);
  console.log(`${title}: ${counts.summary()}`);
  if (!counts.passed) process.exitCode = 1;
}

async function runPrograms(
  reference: Reference,
  title: string,
  search: SceneSearch,
  findings: (judge: JudgeOne) => AsyncIterable<Finding>,
): Promise<void> {
  const judge = await (options.validate ? OutputCheck.open(reference) : Judge.open(reference, search));
  try {
    await report(
      title,
      findings((subject) => (judge instanceof Judge ? draw(judge, subject, search) : judge.judge(subject))),
    );
  } finally {
    await judge.close();
  }
}

async function runShaders(reference: Reference, folder: string): Promise<void> {
  const outputs = await OutputCheck.open(reference);
  try {
    await report(
      folder,
      judgeLoneShaders(folder, isWanted, (request) => judgeShader(reference, outputs, request)),
    );
  } finally {
    outputs.close();
  }
}

async function runGame(reference: Reference, root: string): Promise<void> {
  const { subjects, passedOver } = await gamePrograms(root, options.variants?.split(','));
  await runPrograms(reference, root, GAME_SEARCH, async function* (judge) {
    yield* passedOver.filter(({ name }) => isWanted(name));
    yield* judgeEach(judge, subjects);
  });
}

async function runAll(reference: Reference): Promise<void> {
  const runCases = (title: string, cases: readonly Subject[]): Promise<void> =>
    runPrograms(reference, title, CASE_SEARCH, (judge) => judgeEach(judge, cases));
  await reference.checkAlive();
  if (options.cases || options.record) await runCases('cases', readCases());
  if (options.record) removeOrphanedRecordings();
  if (caseFiles.length > 0) await runCases('case files', caseFiles.map(readCase));
  if (options.generate) {
    const range = { seed: options.seed ?? 1, count: options.generate };
    await runPrograms(reference, 'generated', CASE_SEARCH, (judge) => judgeGenerated(judge, range, isWanted));
  }
  for (const folder of options.shaders ?? []) await runShaders(reference, folder);
  for (const game of games) await runGame(reference, game);
}

try {
  const reference = openReference();
  await runAll(reference).finally(() => reference.close());
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = CANNOT_RUN;
}
