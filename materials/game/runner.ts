import type { GameFiles } from '../../assets/files/game-files.ts';
import { fileNameOf } from '../../assets/files/paths.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import type { Span } from '../../shadergen/source/span.ts';
import { isInModFolder } from '../script/built-ins/files.ts';
import { LimitError } from '../script/run/budget.ts';
import { invoke } from '../script/run/calls.ts';
import type { ScriptFunction } from '../script/run/functions.ts';
import { type Host, Machine, type Mode } from '../script/run/machine.ts';
import { runStatement } from '../script/run/statements.ts';
import type { ScriptValue } from '../script/run/values.ts';
import { PREDEFINED_GLOBALS } from '../script/run/variables.ts';
import type { Range, Script } from '../script/syntax/ast.ts';
import type { LoadOptions } from './game.ts';
import { definingFunctions, type Provider, ScriptIndex } from './script-index.ts';
import { isMaterialsScript, orderScripts } from './script-order.ts';
import type { ScriptSet } from './script-set.ts';

const DEPTH_OF_SCRIPT = 6;
const MAX_LIMIT_REPORTS = 100;

/** Decides which script runs when. */
export class Runner implements Host {
  readonly machine = new Machine(this);
  readonly blendOps: ReadonlySet<string>;
  /** The scripts that have run, in order, each with the mode of its first run. */
  readonly modes = new Map<Script, Mode>();
  readonly #scripts: ScriptSet;
  readonly #ordered: readonly Script[];
  readonly #index: ScriptIndex;
  readonly #running = new Set<Script>();
  /** The running scripts that led here by `exec` alone. Meeting one of them again is a cycle of the game's making. */
  #execChain: Script[] = [];
  #abandoned = 0;
  #modeOf: (script: Script) => Mode = () => 'listed';

  constructor(
    readonly engine: Engine,
    readonly files: GameFiles,
    scripts: ScriptSet,
    { variables = {}, blendOps = [] }: LoadOptions,
  ) {
    this.blendOps = new Set(blendOps.map((name) => name.toLowerCase()));
    this.#scripts = scripts;
    this.#ordered = orderScripts(scripts.found);
    this.#index = new ScriptIndex(this.#ordered);
    const { machine } = this;
    for (const [name, value] of Object.entries(PREDEFINED_GLOBALS)) machine.globals.set(name, value);
    for (const [name, value] of Object.entries(variables))
      machine.givenGlobals.set(name.replace(/^\$?/, '$$').toLowerCase(), value);
    for (const { file, outline } of this.#ordered) {
      for (const declaration of outline.functions) machine.functions.define(declaration, { file });
    }
  }

  runGame(): void {
    const main = this.#ordered.find(({ file }) => /^main\.(?:cs|tscript)$/i.test(file.path));
    if (main) this.#runOnce(main, 'startup');
    for (const { target, args } of this.machine.scheduled) this.#callOnce(target, 'startup', args);
    if (this.modes.size > 1) {
      this.#modeOf = (script) =>
        isMaterialsScript(script) && isInModFolder(this.machine, script.file.path) ? 'listed' : 'spare';
    }
    for (const mode of ['listed', 'spare'] as const) {
      for (const script of this.#ordered) if (this.#modeOf(script) === mode) this.#runOnce(script, mode);
    }
    this.#callUncalled(this.#ordered);
  }

  runOnly(scripts: readonly Script[]): void {
    this.#modeOf = (script) => (scripts.includes(script) ? 'listed' : 'consulted');
    for (const script of scripts) this.#runOnce(script, 'listed');
    this.#callUncalled([...this.modes].filter(([, mode]) => mode !== 'consulted').map(([script]) => script));
  }

  exec(path: string, call: Span): boolean {
    const { machine } = this;
    machine.budget.spend(50);
    const found = this.files.find(path);
    if (found.kind === 'missing') {
      if (found.outsideRoot)
        machine.report('warning', 'script-exec', `${path} lies outside the game, so it is not run`, call);
      else if (!machine.branch && machine.mode !== 'spare' && !isSavedByGame(path)) {
        const severity = /\.gui$/i.test(path) ? 'info' : 'warning';
        machine.report(
          severity,
          'script-exec',
          `${found.wanted} does not exist, so whatever it defines is missing`,
          call,
        );
      }
      return false;
    }
    const script = this.#scripts.get(found.path);
    if (!script) return false;
    if (!this.#running.has(script)) this.#run(script);
    else if (this.#execChain.includes(script) && !machine.branch) {
      const cycle = [...this.#execChain.slice(this.#execChain.indexOf(script)), script].map(({ file }) => file.path);
      machine.report(
        'warning',
        'script-exec',
        `scripts run each other in a cycle, which is ended here: ${cycle.join(' > ')}`,
        call,
      );
    }
    return true;
  }

  provideObject(name: string): void {
    this.#provide(this.#index.definitions.get(name), () => this.machine.objects.named(name) !== undefined);
  }

  provideGlobal(name: string): void {
    if (this.machine.mode === 'startup') return;
    this.#provide(this.#index.globals.get(name), () => this.machine.globals.has(name));
  }

  declaresObject(name: string): boolean {
    return this.#index.objectNames.has(name);
  }

  /** Our order of scripts is a guess. This makes up for it: what is needed is run first. */
  #provide(providers: readonly Provider[] | undefined, isProvided: () => boolean): void {
    const { machine } = this;
    if (!providers) return;
    machine.budget.spend(providers.length);
    const asker = machine.frame.code.file.path;
    // A JSON file that names one of its own later entries does not mean a namesake in some other script.
    if (providers.some(({ script }) => script.format && script.file.path === asker)) return;
    const nearestFirst = providers.toSorted(
      (a, b) => sharedFolders(b.script.file.path, asker) - sharedFolders(a.script.file.path, asker),
    );
    for (const { script, owner } of nearestFirst) {
      const mode = this.#modeOf(script);
      this.#runOnce(script, mode);
      if (owner && !isProvided())
        this.#callOnce({ declaration: owner, code: script }, mode === 'consulted' ? mode : 'uncalled');
      if (isProvided()) return;
    }
  }

  #runOnce(script: Script, mode: Mode): void {
    if (this.modes.has(script)) return;
    const outerChain = this.#execChain;
    this.#execChain = [];
    try {
      this.machine.inMode(mode, () => this.#run(script));
    } finally {
      this.#execChain = outerChain;
    }
  }

  #run(script: Script): void {
    const { machine } = this;
    const isFirstRun = !this.modes.has(script);
    machine.budget.descend(DEPTH_OF_SCRIPT);
    if (isFirstRun) this.modes.set(script, machine.mode);
    this.#running.add(script);
    this.#execChain.push(script);
    try {
      machine.inFrame({ file: script.file }, new Map(), undefined, () => {
        let hasReturned = false;
        for (const statement of script.statements) {
          const run = (): void => {
            hasReturned = runStatement(machine, statement) === 'return';
          };
          // Running a script again is paid for by whoever asked, or a loop around `exec` would never run out.
          if (isFirstRun) this.#withinLimits(statement, run);
          else run();
          if (hasReturned) break;
        }
      });
    } finally {
      this.#running.delete(script);
      this.#execChain.pop();
      machine.budget.depth -= DEPTH_OF_SCRIPT;
    }
  }

  #callUncalled(scripts: readonly Script[]): void {
    for (const { script, owner } of definingFunctions(scripts))
      this.#callOnce({ declaration: owner, code: script }, 'uncalled');
  }

  #callOnce(target: ScriptFunction, mode: Mode, args?: readonly ScriptValue[]): void {
    const { machine } = this;
    const { declaration, code } = target;
    if (machine.calledFunctions.has(declaration)) return;
    const unknownArgument = (name: string): ScriptValue =>
      machine.unknown(`the argument ${name} of a function that nothing calls`, declaration);
    const call = (): void =>
      void invoke(machine, target, args ?? declaration.parameters.map(unknownArgument), declaration);
    machine.inMode(mode, () =>
      machine.inFrame(code, new Map(), undefined, () => this.#withinLimits(declaration, call)),
    );
  }

  #withinLimits({ start, end }: Range, run: () => void): void {
    const { machine } = this;
    try {
      machine.budget.allot(end - start, run);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      if (++this.#abandoned > MAX_LIMIT_REPORTS) return;
      const severity = error.isDoubtful || machine.mode === 'uncalled' ? 'warning' : 'error';
      const more = this.#abandoned === MAX_LIMIT_REPORTS ? ' (further ones are not shown)' : '';
      const message = `this statement was abandoned: ${error.message}${more}`;
      const hint =
        'The usual cause is a loop or a recursion that never ends. The rest of the script is still evaluated.';
      machine.report(severity, 'script-limit', message, machine.span({ start, end }), { hint });
    }
  }
}

/** Games run their saved settings whether or not they have saved any yet. */
function isSavedByGame(path: string): boolean {
  return /pref|config|banlist/i.test(fileNameOf(path));
}

function sharedFolders(a: string, b: string): number {
  let count = 0;
  for (let i = 0; i < a.length && a[i] === b[i]; i++) if (a[i] === '/') count++;
  return count;
}
