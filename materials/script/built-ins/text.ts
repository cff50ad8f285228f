import type { Machine } from '../run/machine.ts';
import { toInteger } from '../run/values.ts';
import { writeVariable } from '../run/variables.ts';
import { collapseEscapes, expandEscapes } from '../syntax/escapes.ts';
import { type BuiltIn, onText } from './built-in.ts';

function compare(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

function from(text: string, at: number): string {
  return at < 0 ? '' : text.slice(at);
}

function firstWordEnd({ host }: Machine): RegExp {
  return host.engine.firstWordEndsAtTab ? /[ \t\n]/ : / /;
}

/** A function whose first argument is searched for its second, which at worst costs the product of their lengths. */
function searching(run: Parameters<typeof onText>[0]): BuiltIn {
  return onText((args, machine, call) => {
    machine.budget.spend(Math.floor((args[0].length * args[1].length) / 256));
    return run(args, machine, call);
  });
}

/** Words, fields and records differ only in what parts them. Each separator counts, so two in a row part an empty unit. */
function unitFunctions(unit: string, separators: RegExp, joiner: string): Record<string, BuiltIn> {
  const onUnits = (run: (units: string[], index: number, last: string, text: string) => string | number): BuiltIn =>
    onText(([text, index, last], machine) => {
      machine.budget.spend(text.length >> 1);
      return run(text.split(separators), toInteger(index), last, text);
    });
  const offset = (units: string[], index: number): number =>
    units.slice(0, Math.max(index, 0)).reduce((sum, item) => sum + item.length + 1, 0);
  return {
    [`get${unit}`]: onUnits((units, index) => units[index] ?? ''),
    [`get${unit}Count`]: onUnits((units) => units.length - (units.at(-1) === '' ? 1 : 0)),
    [`get${unit}s`]: onUnits((units, index, last, text) =>
      text.slice(offset(units, index), last === '' ? undefined : Math.max(offset(units, toInteger(last) + 1) - 1, 0)),
    ),
    [`remove${unit}`]: onUnits((units, index, _, text) => {
      if (index < 0 || index >= units.length) return text;
      const start = offset(units, index);
      // The separator after it goes with it, or for the last unit the one before.
      if (index === units.length - 1) return text.slice(0, Math.max(start - 1, 0));
      return text.slice(0, start) + text.slice(offset(units, index + 1));
    }),
    [`set${unit}`]: onText(([text, at, replacement], machine) => {
      const index = Math.max(toInteger(at), 0);
      machine.budget.spendOnText(index + text.length);
      const units = text.split(separators);
      if (index >= units.length) return text + joiner.repeat(index - units.length + 1) + replacement;
      return text.slice(0, offset(units, index)) + replacement + text.slice(offset(units, index + 1) - 1);
    }),
  };
}

export const TEXT_FUNCTIONS: Readonly<Record<string, BuiltIn>> = {
  strlen: onText(([text]) => text.length),
  strlwr: onText(([text]) => text.toLowerCase()),
  strupr: onText(([text]) => text.toUpperCase()),
  trim: onText(([text]) => text.trim()),
  ltrim: onText(([text]) => text.trimStart()),
  rtrim: onText(([text]) => text.trimEnd()),
  strcmp: onText(([a, b]) => compare(a, b)),
  stricmp: onText(([a, b]) => compare(a.toLowerCase(), b.toLowerCase())),
  strstr: searching(([text, part]) => text.indexOf(part)),
  strpos: searching(([text, part, start]) => text.indexOf(part, toInteger(start))),
  strchr: onText(([text, character]) => from(text, text.indexOf(character[0] ?? '\0'))),
  strrchr: onText(([text, character]) => from(text, text.lastIndexOf(character[0] ?? '\0'))),
  startsWith: onText(([text, part]) => text.toLowerCase().startsWith(part.toLowerCase())),
  endsWith: onText(([text, part]) => text.toLowerCase().endsWith(part.toLowerCase())),
  getSubStr: onText(([text, start, length]) => {
    const count = length === '' ? -1 : toInteger(length);
    return from(text, toInteger(start)).slice(0, count < 0 ? undefined : count);
  }),
  stripChars: onText(([text, characters], machine) => {
    machine.budget.spend(text.length + characters.length);
    const unwanted = new Set(characters);
    return [...text].filter((character) => !unwanted.has(character)).join('');
  }),
  strreplace: searching(([text, old, replacement], machine) => {
    const parts = old === '' ? [text] : text.split(old);
    machine.budget.spendOnText(text.length + (parts.length - 1) * (replacement.length - old.length));
    return parts.join(replacement);
  }),
  expandEscape: onText(([text]) => expandEscapes(text)),
  collapseEscape: onText(([text]) => collapseEscapes(text)),
  firstWord: onText(([text], machine) => text.split(firstWordEnd(machine), 1)[0]),
  restWords: onText(([text], machine) => from(text, text.search(firstWordEnd(machine))).slice(1)),
  ...unitFunctions('Word', /[ \t\n]/, ' '),
  ...unitFunctions('Field', /[\t\n]/, '\t'),
  ...unitFunctions('Record', /\n/, '\n'),

  /** Puts the first token in a variable, local inside a function and global outside, and returns the rest. */
  nextToken: (args, machine, call) => {
    const store = (value: Parameters<typeof writeVariable>[2]): void => {
      if (typeof args[1] === 'string') writeVariable(machine, (machine.frame.function ? '%' : '$') + args[1], value);
    };
    const rest = onText(([text, , delimiters]) => {
      const set = new Set(delimiters);
      const skip = (start: number, inSet: boolean): number => {
        let at = start;
        while (at < text.length && set.has(text[at]!) === inSet) at++;
        return at;
      };
      const start = skip(0, true);
      const end = skip(start, false);
      store(text.slice(start, end));
      return text.slice(skip(end, true));
    })(args, machine, call);
    if (typeof rest === 'object') store(rest);
    return rest;
  },
};
