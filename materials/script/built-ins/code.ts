import { expandScriptPath } from '../../../assets/files/paths.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { mentionsDeclaration } from '../../classes/schema.ts';
import { callByName } from '../run/calls.ts';
import { UNKNOWN_HINT } from '../run/fields.ts';
import type { Machine } from '../run/machine.ts';
import { runBlock } from '../run/statements.ts';
import { type ScriptValue, toText, Unknown } from '../run/values.ts';
import { readVariable, writeVariable } from '../run/variables.ts';
import type { Range } from '../syntax/ast.ts';
import { parseScript } from '../syntax/parse-script.ts';
import { type BuiltIn, onText } from './built-in.ts';

/** Parsing nests as deeply as the text does, on top of the evaluator's own stack. */
const DEPTH_OF_EVAL = 20;

/** Most uses of `eval` run a GUI's callback. Only one in code that spells out a declaration can have lost a definition. */
function reportUnknownCode(machine: Machine, text: Unknown, call: Range): void {
  const { code, function: declaration } = machine.frame;
  const { start, end } = declaration ?? { start: Math.max(call.start - 2000, 0), end: call.end };
  machine.budget.spend((end - start) >> 4);
  if (!mentionsDeclaration(code.file.text.slice(start, end))) return;
  const message = `the code given to eval depends on ${text.cause}, so what it defines is left out`;
  machine.report('warning', 'script-unknown-value', message, machine.span(call), { hint: UNKNOWN_HINT });
}

/** The code shares its caller's locals. */
function evaluateCode([argument = '']: readonly ScriptValue[], machine: Machine, call: Range): ScriptValue {
  if (argument instanceof Unknown) {
    reportUnknownCode(machine, argument, call);
    return argument;
  }
  const text = toText(argument);
  const { code, locals, function: declaration } = machine.frame;
  const evalCall = machine.span(call);
  machine.budget.spend(50 + (text.length >> 2));
  const { statements, errors, outline } = parseScript(new SourceFile('eval', text));
  // A function keeps its syntax tree in memory.
  if (outline.functions.length > 0) machine.budget.spend(4 * text.length);
  if (errors[0]) {
    machine.budget.spend(200 * errors.length);
    if (!mentionsDeclaration(text)) return '';
    const hint = `The line is: ${errors[0].excerpt?.trim().slice(0, 200)}`;
    machine.report('error', errors[0].rule, `in the code given to eval: ${errors[0].message}`, evalCall, { hint });
  }
  machine.budget.descend(DEPTH_OF_EVAL);
  const result = machine.inFrame({ file: code.file, evalCall }, locals, declaration, (frame) => {
    const flow = runBlock(machine, statements);
    return frame.mayHaveReturned ?? (flow === 'return' ? frame.result : '');
  });
  machine.budget.depth -= DEPTH_OF_EVAL;
  return result;
}

function globalName(name: string): string {
  return name.startsWith('$') ? name : `$${name}`;
}

const runFile = onText(([path], machine, call) =>
  machine.host.exec(expandScriptPath(path, machine.frame.code.file.path), machine.span(call)),
);

export const CODE_FUNCTIONS: Readonly<Record<string, BuiltIn>> = {
  eval: evaluateCode,
  // A script whose name cannot be known is not lost: every script is run in the end.
  exec: runFile,
  loadMaterialJson: runFile,
  call: ([name = '', ...args], machine, call) =>
    name instanceof Unknown ? name : callByName(machine, toText(name), args, call),
  /** Some games go on with their start-up after a splash screen. */
  schedule: ([, , name = '', ...args], machine) => {
    machine.budget.spend(50);
    const target = typeof name === 'string' && machine.functions.find(name.toLowerCase());
    if (target && machine.mode === 'startup' && !machine.branch) machine.scheduled.push({ target, args });
    return undefined;
  },
  // The game as its players had it, without the editors.
  isToolBuild: () => 0,
  isFunction: onText(([name], machine) => (machine.functions.find(name.toLowerCase()) ? 1 : undefined)),
  isPackage: onText(([name], machine) => machine.functions.isPackage(name.toLowerCase())),
  activatePackage: onText(([name], machine) => {
    machine.functions.activate(name.toLowerCase());
    return '';
  }),
  deactivatePackage: onText(([name], machine) => {
    machine.functions.deactivate(name.toLowerCase());
    return '';
  }),
  getVariable: onText(([name], machine, call) => readVariable(machine, globalName(name), '', call)),
  setVariable: ([name = '', value = ''], machine) => {
    if (!(name instanceof Unknown)) writeVariable(machine, globalName(toText(name)), value);
    return '';
  },
};
