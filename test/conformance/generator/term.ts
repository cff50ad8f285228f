/** An expression's text, with a bound on its components' magnitude, by which a program stays well conditioned. */
export interface Term {
  readonly text: string;
  readonly bound: number;
  /** How tightly it binds, so that brackets are left out where the grammar allows. */
  readonly precedence: number;
}

const BINARY = ['||', '&&', '== !=', '< > <= >=', '+ -', '* / %'];
const CONDITIONAL = 0;
const PREFIX = BINARY.length + 1;
const PRIMARY = PREFIX + 1;

export function primary(text: string, bound: number): Term {
  return { text, bound, precedence: PRIMARY };
}

export function number(text: string): Term {
  return { text, bound: Math.abs(Number.parseFloat(text)), precedence: text.startsWith('-') ? PREFIX : PRIMARY };
}

function operand(term: Term, precedence: number): string {
  return term.precedence < precedence ? `(${term.text})` : term.text;
}

export function call(name: string, args: readonly Term[], bound = Math.max(...args.map((arg) => arg.bound))): Term {
  return primary(`${name}(${args.map(({ text }) => text).join(', ')})`, bound);
}

export function postfix(term: Term, suffix: string): Term {
  return primary((/^[\d.]/.test(term.text) ? `(${term.text})` : operand(term, PRIMARY)) + suffix, term.bound);
}

/** A unary operator or a cast. */
export function prefix(operator: string, term: Term, bound = term.bound): Term {
  return { text: operator + operand(term, /^[-+]/.test(term.text) ? PRIMARY : PREFIX), bound, precedence: PREFIX };
}

export function binary(left: Term, operator: string, right: Term, bound: number): Term {
  const precedence = BINARY.findIndex((level) => level.split(' ').includes(operator)) + 1;
  return { text: `${operand(left, precedence)} ${operator} ${operand(right, precedence + 1)}`, bound, precedence };
}

export function sum(left: Term, right: Term, operator = '+'): Term {
  return binary(left, operator, right, left.bound + right.bound);
}

export function product(left: Term, right: Term): Term {
  return binary(left, '*', right, left.bound * right.bound);
}

export function conditional(condition: Term, yes: Term, no: Term): Term {
  const text = `${operand(condition, CONDITIONAL + 1)} ? ${yes.text} : ${no.text}`;
  return { text, bound: Math.max(yes.bound, no.bound), precedence: CONDITIONAL };
}

/** Whole limits keep an integer an integer. */
export function clamped(term: Term, limit: number): Term {
  return term.bound <= limit ? term : call('clamp', [term, number(`-${limit}`), number(`${limit}`)], limit);
}
