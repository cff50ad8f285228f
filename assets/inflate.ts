import type { Inflate, Unzlib } from 'fflate';

const MAX_DEFLATE_RATIO = 1032;
const STEP = 16 * 1024;

/**
 * Feeds the inflater in small steps and stops at `length`, so a stream that would go on for gigabytes costs nothing.
 * Undefined if the stream ends sooner.
 *
 * @throws if the stream is damaged.
 */
export function inflateExactly(
  inflater: Inflate | Unzlib,
  compressed: Uint8Array,
  length: number,
): Uint8Array | undefined {
  if (compressed.length * MAX_DEFLATE_RATIO < length) return undefined;
  const output = new Uint8Array(length);
  let filled = 0;
  inflater.ondata = (part) => {
    const wanted = part.subarray(0, length - filled);
    output.set(wanted, filled);
    filled += wanted.length;
  };
  for (let start = 0; start < compressed.length && filled < length; start += STEP) {
    inflater.push(compressed.subarray(start, start + STEP), start + STEP >= compressed.length);
  }
  return filled < length ? undefined : output;
}
