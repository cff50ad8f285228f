import { fromInteger, toInteger, toNumber, toText } from '../run/values.ts';
import { type BuiltIn, onText } from './built-in.ts';

type Vector = readonly [number, number, number];

/** The engine computed these in single precision and returned them as text. */
function numeric(run: (a: number, b: number, c: number) => number): BuiltIn {
  return onText(([a, b, c]) => toText(Math.fround(run(toNumber(a), toNumber(b), toNumber(c)))));
}

function integral(round: (x: number) => number): BuiltIn {
  return onText(([x]) => fromInteger(round(toNumber(x)) | 0));
}

function vector(run: (a: Vector, b: Vector) => number[] | number): BuiltIn {
  const parse = (text: string): Vector => {
    const [x = 0, y = 0, z = 0] = text.trim().split(/\s+/, 3).map(toNumber);
    return [x, y, z];
  };
  return onText(([a, b]) => [run(parse(a), parse(b))].flat().map(toText).join(' '));
}

export const MATH_FUNCTIONS: Readonly<Record<string, BuiltIn>> = {
  mFloor: integral(Math.floor),
  mCeil: integral(Math.ceil),
  mRound: integral(Math.round),
  mAbs: numeric(Math.abs),
  mSqrt: numeric(Math.sqrt),
  mPow: numeric(Math.pow),
  mLog: numeric(Math.log),
  mSin: numeric(Math.sin),
  mCos: numeric(Math.cos),
  mTan: numeric(Math.tan),
  mAsin: numeric(Math.asin),
  mAcos: numeric(Math.acos),
  mAtan: numeric(Math.atan2),
  mFMod: numeric((a, b) => a % b),
  mPi: numeric(() => Math.PI),
  m2Pi: numeric(() => 2 * Math.PI),
  mDegToRad: numeric((degrees) => (degrees * Math.PI) / 180),
  mRadToDeg: numeric((radians) => (radians * 180) / Math.PI),
  mClamp: numeric((x, low, high) => Math.max(low, Math.min(x, high))),
  mSaturate: numeric((x) => Math.max(0, Math.min(x, 1))),
  mLerp: numeric((a, b, t) => a + (b - a) * t),
  getMin: numeric((a, b) => Math.min(a, b)),
  getMax: numeric((a, b) => Math.max(a, b)),
  mFloatLength: onText(([x, places]) => toNumber(x).toFixed(Math.max(0, Math.min(toInteger(places), 9)))),
  vectorAdd: vector((a, b) => a.map((x, i) => x + b[i]!)),
  vectorSub: vector((a, b) => a.map((x, i) => x - b[i]!)),
  vectorScale: vector((a, [scale]) => a.map((x) => x * scale)),
  vectorDot: vector((a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]),
  vectorLen: vector((a) => Math.hypot(...a)),
  vectorNormalize: vector((a) => a.map((x) => x / (Math.hypot(...a) || 1))),
};
