/** A sound image of one texel that differs by its label. It is a TGA, whose bytes can all be written as ASCII text. */
export function tinyImage(label = ''): string {
  return `${String.fromCharCode(label.length, 0, 3, ...Array(9).fill(0), 1, 0, 1, 0, 8, 0)}${label}@`;
}
