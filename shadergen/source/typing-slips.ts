/** What word processors, web pages and a decimal comma leave in code, and is hard to see there. */

const LOOK_ALIKES: readonly (readonly [characters: RegExp, name: string, remedy: string])[] = [
  [/[“”„‘’]/, 'curly quote', 'Write a straight one.'],
  [/[\u00a0\u202f]/, 'no-break space', 'Write a plain space.'],
  [/[\u2010-\u2015\u2212]/, 'dash', 'Write a hyphen.'],
  [/\ufeff/, 'byte-order mark', 'It was left where two files were joined: remove it.'],
  [/[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069]/, 'hidden character', 'Remove it.'],
];

export function codePointName(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Such as `no-break space (U+00A0)`, for a character that passes for another or for nothing. */
export function describeLookAlike(character: string): { name: string; remedy: string } | undefined {
  const found = LOOK_ALIKES.find(([characters]) => characters.test(character));
  return found && { name: `${found[1]} (${codePointName(character)})`, remedy: found[2] };
}

/** A hint for an error that starts at `offset`, if a slip of typing stands there. */
export function typingHint(text: string, offset: number): string | undefined {
  const lookAlike = describeLookAlike(text.charAt(offset));
  if (lookAlike) return `This is a ${lookAlike.name}. ${lookAlike.remedy}`;
  const followsComma = offset >= 2 && /^\d,\d/.test(text.slice(offset - 2, offset + 1));
  return followsComma ? 'If this is a decimal comma, write a decimal point.' : undefined;
}
