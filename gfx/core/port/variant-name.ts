/** The one spelling of a variant's name: lower case, with the geometry, the lights, `full`, and what is turned off in order. */
export function canonicalVariantName(text: string): string {
  const [geometry, ...options] = text.trim().toLowerCase().split('-');
  const others = new Set(options.filter((option) => !option.startsWith('light')));
  return [geometry, ...options.filter((option) => !others.has(option)), ...[...others].sort()].join('-');
}
