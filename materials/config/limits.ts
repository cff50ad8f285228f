export const CONFIG_LIMITS = {
  characters: 2 ** 20,
  /** Each is compiled, and looked for in every material. */
  features: 200,
  /** Each multiplies the work of a port. */
  variants: 64,
} as const;
