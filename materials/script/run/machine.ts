import type { GameFiles } from '../../../assets/files/game-files.ts';
import type { Engine } from '../../../shadergen/engine/engines.ts';
import {
  type Diagnostic,
  type DiagnosticDetails,
  diagnose,
  type Severity,
} from '../../../shadergen/source/diagnostic.ts';
import type { SourceFile } from '../../../shadergen/source/source-file.ts';
import type { Span } from '../../../shadergen/source/span.ts';
import type { FunctionDeclaration, ObjectDeclaration, Range } from '../syntax/ast.ts';
import { Budget } from './budget.ts';
import { FunctionTable, type ScriptFunction } from './functions.ts';
import { ObjectTable } from './object-table.ts';
import { type ScriptValue, Unknown } from './values.ts';

/** Variables, or an object's fields, by lower-case name. */
export type Store = Map<string, ScriptValue>;

/** Where running code comes from. Code that `eval` built has no text of its own to show, so it shows the call. */
export interface Code {
  readonly file: SourceFile;
  readonly evalCall?: Span | undefined;
}

export interface Frame {
  readonly code: Code;
  readonly locals: Store;
  readonly function: FunctionDeclaration | undefined;
  result: ScriptValue;
  /** Set once a branch that may or may not have run has returned, or left the innermost loop. */
  mayHaveReturned: Unknown | undefined;
  mayHaveLeftLoop: Unknown | undefined;
}

/** Code that runs although only the real game could tell whether it would. */
export interface Branch {
  readonly condition: Unknown;
  /** Objects from this id on were made in the branch, which may therefore change them freely. */
  readonly firstObjectId: number;
  /** What each variable held before the branch wrote to it. */
  readonly overwritten: Map<Store, Map<string, ScriptValue | undefined>>;
}

/**
 * Why code is running.
 * - `startup`: the game's own `main.cs` led here, so the order is the engine's.
 * - `listed`: the game is known or taken to run this script, at some time.
 * - `spare`: a script that nothing was seen to run. It adds definitions but replaces none of the above.
 * - `uncalled`: a function that nothing called. It changes nothing that it did not make.
 * - `consulted`: a script outside the ones asked for, run for something that they name.
 */
export type Mode = 'startup' | 'listed' | 'spare' | 'uncalled' | 'consulted';

/** The evaluator's way to the rest of the game. */
export interface Host {
  readonly engine: Engine;
  readonly files: GameFiles;
  /** The user's own blend ops, in lower case. */
  readonly blendOps: ReadonlySet<string>;
  /** Returns whether there was such a script. */
  exec(path: string, call: Span): boolean;
  /** Runs a script that has not run yet, if one declares this object or sets this global. Names are in lower case. */
  provideObject(name: string): void;
  provideGlobal(name: string): void;
  declaresObject(name: string): boolean;
}

const MAX_DIAGNOSTICS_PER_PLACE = 200;

/** The state of a run. It can read the game's files through its host, and has no other way to the world outside. */
export class Machine {
  readonly budget = new Budget();
  readonly functions = new FunctionTable();
  readonly objects = new ObjectTable();
  readonly globals: Store = new Map();
  /** Globals that the user gave. Scripts cannot change them, or a game's defaults would undo the choice. */
  readonly givenGlobals: Store = new Map();
  readonly diagnostics: Diagnostic[] = [];
  readonly reachedObjects = new Set<ObjectDeclaration>();
  readonly calledFunctions = new Set<FunctionDeclaration>();
  /** The functions that are running, each with the branch that called it. */
  readonly runningFunctions = new Map<FunctionDeclaration, Branch | undefined>();
  /** The calls that start-up left for later. */
  readonly scheduled: { readonly target: ScriptFunction; readonly args: readonly ScriptValue[] }[] = [];
  /** The folders given to `setModPaths`, in lower case. */
  modFolders: ReadonlySet<string> | undefined;
  /** What `findNextFile` has yet to return, last first. */
  foundFiles: string[] = [];
  mode: Mode = 'listed';
  /** The id of the first object made since `mode` was entered. */
  firstObjectOfMode = 0;
  branch: Branch | undefined;
  frame!: Frame;
  /** The last likely slip in the expression being evaluated, to be reported if it feeds a definition. */
  slip: { readonly message: string; readonly hint: string; readonly span: Span } | undefined;
  readonly #reported = new Map<string, Set<string>>();

  constructor(readonly host: Host) {}

  span({ start, end }: Range): Span {
    const { file, evalCall } = this.frame.code;
    return evalCall ?? { file, start, end };
  }

  unknown(cause: string, range: Range): Unknown {
    return new Unknown(cause, this.span(range));
  }

  /** A loop may pass one place many times, so repeats are dropped. */
  readonly report = (
    severity: Severity,
    rule: string,
    message: string,
    span: Span,
    details?: DiagnosticDetails,
  ): void => {
    const place = `${span.file.path}\0${span.start}\0${rule}`;
    const messages = this.#reported.get(place) ?? new Set();
    if (messages.has(message) || messages.size >= MAX_DIAGNOSTICS_PER_PLACE) return;
    this.#reported.set(place, messages.add(message));
    const last = messages.size === MAX_DIAGNOSTICS_PER_PLACE ? ' (further ones at this place are not shown)' : '';
    this.diagnostics.push(diagnose(severity, rule, message + last, span, details));
  };

  write(store: Store, key: string, value: ScriptValue): void {
    if (this.branch) {
      const before = this.branch.overwritten.get(store) ?? new Map<string, ScriptValue | undefined>();
      if (!before.has(key)) this.branch.overwritten.set(store, before.set(key, store.get(key)));
    }
    store.set(key, value);
  }

  inFrame<T>(code: Code, locals: Store, declaration: FunctionDeclaration | undefined, run: (frame: Frame) => T): T {
    const { frame, slip } = this;
    this.frame = {
      code,
      locals,
      function: declaration,
      result: '',
      mayHaveReturned: undefined,
      mayHaveLeftLoop: undefined,
    };
    try {
      return run(this.frame);
    } finally {
      this.frame = frame;
      this.slip = slip;
    }
  }

  /** Runs code that does not depend on what is running now, and so stands in none of its branches. */
  inMode(mode: Mode, run: () => void): void {
    const { mode: outerMode, branch, firstObjectOfMode } = this;
    this.mode = mode;
    this.firstObjectOfMode = this.objects.nextId;
    this.branch = undefined;
    try {
      run();
    } finally {
      this.mode = outerMode;
      this.firstObjectOfMode = firstObjectOfMode;
      this.branch = branch;
    }
  }
}
