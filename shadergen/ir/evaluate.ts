/** Constant folding, with Direct3D 9's meaning. A value is its components, element by element and row by row. */
import { convertNumber, fromNumbers, range } from './build.ts';
import type { BinaryOperator, Expression, Intrinsic, Variable } from './nodes.ts';
import { componentCount, isFlat, type MatrixType, memberOffset, type StructType, type Type } from './types.ts';

type Numbers = readonly number[];

const saturate = (x: number): number => Math.min(Math.max(x, 0), 1);

const BY_COMPONENT: Partial<Record<Intrinsic, (a: number, b: number, c: number) => number>> = {
  abs: Math.abs,
  acos: Math.acos,
  asin: Math.asin,
  atan: Math.atan,
  atan2: Math.atan2,
  ceil: Math.ceil,
  // With reversed bounds, Microsoft's compiler folds this and smoothstep otherwise than its instructions compute them.
  clamp: (x, low, high) => (x < low ? low : Math.min(x, high)),
  cos: Math.cos,
  cosh: Math.cosh,
  ddx: () => 0,
  ddy: () => 0,
  degrees: (x) => (x * 180) / Math.PI,
  exp: Math.exp,
  exp2: (x) => 2 ** x,
  floor: Math.floor,
  fmod: (a, b) => a % b,
  frac: (x) => x - Math.floor(x),
  fwidth: () => 0,
  lerp: (a, b, t) => a + (b - a) * t,
  log: (x) => Math.log(Math.abs(x)),
  log10: (x) => Math.log10(Math.abs(x)),
  log2: (x) => Math.log2(Math.abs(x)),
  max: (a, b) => Math.max(a, b),
  min: (a, b) => Math.min(a, b),
  pow: (x, y) => (Number.isInteger(y) ? x : Math.abs(x)) ** y,
  radians: (x) => (x * Math.PI) / 180,
  round: (x) => Math.floor(x + 0.5),
  rsqrt: (x) => 1 / Math.sqrt(Math.abs(x)),
  saturate,
  sign: Math.sign,
  sin: Math.sin,
  sinh: Math.sinh,
  smoothstep: (low, high, x) => {
    const t = x < low ? 0 : x >= high ? 1 : (x - low) / (high - low);
    return t * t * (3 - 2 * t);
  },
  sqrt: (x) => Math.sqrt(Math.abs(x)),
  step: (edge, x) => Number(x >= edge),
  tan: Math.tan,
  tanh: Math.tanh,
  trunc: Math.trunc,
};

const OPERATORS: Record<BinaryOperator, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&&': (a, b) => a && b,
  '||': (a, b) => a || b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

const dot = (a: Numbers, b: Numbers): number => a.reduce((sum, x, i) => sum + x * b[i]!, 0);
const at = (value: Numbers, i: number): number => value[value.length === 1 ? 0 : i]!;

function determinant(matrix: Numbers, size: number): number {
  if (size === 1) return matrix[0]!;
  return range(size).reduce((sum, column) => {
    const minor = matrix.filter((_, i) => i >= size && i % size !== column);
    return sum + (column % 2 ? -1 : 1) * matrix[column]! * determinant(minor, size - 1);
  }, 0);
}

function foldIntrinsic(name: Intrinsic, [a = [], b = [], c = []]: readonly Numbers[], operand: Type): Numbers {
  switch (name) {
    case 'all':
      return [Number(a.every(Boolean))];
    case 'any':
      return [Number(a.some(Boolean))];
    case 'cross':
      return range(3).map((i) => a[(i + 1) % 3]! * b[(i + 2) % 3]! - a[(i + 2) % 3]! * b[(i + 1) % 3]!);
    case 'determinant':
      return [determinant(a, Math.sqrt(a.length))];
    case 'distance':
      return [Math.hypot(...a.map((x, i) => x - b[i]!))];
    case 'dot':
      return [dot(a, b)];
    case 'faceforward':
      return dot(b, c) < 0 ? a : a.map((x) => -x);
    case 'length':
      return [Math.hypot(...a)];
    case 'lit':
      return [1, Math.max(a[0]!, 0), a[0]! > 0 && b[0]! > 0 ? b[0]! ** c[0]! : 0, 1];
    case 'normalize':
      return a.map((x) => x / Math.hypot(...a));
    case 'reflect':
      return a.map((x, i) => x - 2 * dot(a, b) * b[i]!);
    case 'refract': {
      const [eta, cosine] = [c[0]!, dot(a, b)];
      const k = 1 - eta * eta * (1 - cosine * cosine);
      return a.map((x, i) => (k < 0 ? 0 : eta * x - (eta * cosine + Math.sqrt(k)) * b[i]!));
    }
    case 'transpose': {
      const { rows, columns } = operand as MatrixType;
      return a.map((_, i) => a[(i % rows) * columns + Math.floor(i / rows)]!);
    }
    default:
      return a.map((x, i) => BY_COMPONENT[name]!(x, b[i]!, c[i]!));
  }
}

function foldProduct(left: Numbers, right: Numbers, leftType: Type): Numbers {
  const inner = leftType.kind === 'matrix' ? leftType.columns : left.length;
  const columns = right.length / inner;
  return range((left.length / inner) * columns).map((i) =>
    range(inner).reduce(
      (sum, k) => sum + left[Math.floor(i / columns) * inner + k]! * right[k * columns + (i % columns)]!,
      0,
    ),
  );
}

function foldConversion(value: Numbers, from: Type, to: Type): Numbers {
  if (isFlat(to)) return value.map((x) => convertNumber(x, to.scalar));
  const { rows, columns } = to as MatrixType;
  const width = (from as MatrixType).columns;
  return value.filter((_, i) => i < rows * width && i % width < columns);
}

function fold(expression: Expression, args: readonly Numbers[]): Numbers | undefined {
  const [a = [], b = [], c = []] = args;
  const count = componentCount(expression.type);
  const operand = expression.args[0]?.type ?? expression.type;
  switch (expression.kind) {
    case 'member':
      return a.slice(memberOffset(operand as StructType, expression.index)).slice(0, count);
    case 'index':
      return b[0]! >= 0 && b[0]! * count < a.length ? a.slice(b[0]! * count, (b[0]! + 1) * count) : undefined;
    case 'swizzle':
      return expression.components.map((component) => a[component]!);
    case 'construct':
      return args.length === 1 && a.length === 1 ? range(count).map(() => a[0]!) : args.flat();
    case 'convert':
      return foldConversion(a, operand, expression.type);
    case 'unary':
      return a.map((x) => (expression.operator === '-' ? -x : expression.operator === '~' ? ~x : Number(!x)));
    case 'binary':
      return range(count).map((i) => Number(OPERATORS[expression.operator](at(a, i), at(b, i))));
    case 'product':
      return foldProduct(a, b, operand);
    case 'select':
      return b.map((x, i) => (at(a, i) ? x : c[i]!));
    case 'intrinsic':
      return foldIntrinsic(expression.name, args, operand);
    default:
      return undefined;
  }
}

const VALUES = new WeakMap<Expression, Numbers | undefined>();

/** The value of a `constant` or a `const` local. */
export function constantValue(variable: Variable): Numbers | undefined {
  if (!variable.value || variable.space === 'private') return undefined;
  if (!VALUES.has(variable.value)) VALUES.set(variable.value, evaluate(variable.value));
  return VALUES.get(variable.value);
}

/** The value of an expression, if it is known before the shader runs. It may be NaN or infinite. */
export function evaluate(
  expression: Expression,
  valueOfVariable: (variable: Variable) => Numbers | undefined = constantValue,
): Numbers | undefined {
  if (expression.kind === 'literal') return [expression.value];
  if (expression.kind === 'variable') return valueOfVariable(expression.variable);
  const args: Numbers[] = new Array(expression.args.length);
  // Last first: chains of operators lean left, so a variable ends the search soonest on the right.
  for (let i = args.length - 1; i >= 0; i--) {
    const value = evaluate(expression.args[i]!, valueOfVariable);
    if (!value) return undefined;
    args[i] = value;
  }
  const whole = isFlat(expression.type) && expression.type.scalar === 'int';
  return fold(expression, args)?.map((x) => (whole && Number.isFinite(x) ? x | 0 : x));
}

/** An expression as plain numbers, if it is constant. */
export function folded(expression: Expression): Expression | undefined {
  const numbers = evaluate(expression);
  return numbers && fromNumbers(expression.type, numbers);
}
