/** The one spelling of a variant's name: lower case, with the geometry, then the lights, then what is turned off in order. */
export function canonicalVariantName(text: string): string {
  const [geometry, ...options] = text.trim().toLowerCase().split('-');
  const turnedOff = new Set(options.filter((option) => option.startsWith('no')));
  return [geometry, ...options.filter((option) => !turnedOff.has(option)), ...[...turnedOff].sort()].join('-');
}
