import cssColors from 'color-name';

/** Torque 3D took CSS's names, without the spelling "grey" and the one name that came later. */
const LACKED = /grey|^rebeccapurple$/;

/** Two names of its own, and three that it mistyped. Artists chose by what they saw, so the slips are kept. */
const OWN: Readonly<Record<string, readonly number[]>> = {
  invisibleblack: [0, 0, 0, 0],
  transparentwhite: [255, 255, 255, 0],
  darkseagreen: [143, 188, 139, 255],
  honeydew: [240, 255, 24, 255],
  pink: [55, 192, 203, 255],
};

const COLORS = new Map<string, readonly number[]>([
  ...Object.entries(cssColors).flatMap(([name, rgb]) => (LACKED.test(name) ? [] : [[name, [...rgb, 255]] as const])),
  ...Object.entries(OWN),
]);

/** Red, green, blue and alpha from 0 to 255. The name may be in any letter case. */
export function stockColor(name: string): readonly number[] | undefined {
  return COLORS.get(name.toLowerCase());
}
