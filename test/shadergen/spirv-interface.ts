// The numbers are those of the SPIR-V specification, section 3.
const OP = { NAME: 5, ENTRY_POINT: 15, DECORATE: 71 };
const STAGES = { 0: 'Vertex', 4: 'Fragment' };
const DECORATIONS = { 11: 'BuiltIn', 16: 'Centroid', 30: 'Location', 33: 'Binding', 34: 'DescriptorSet' };

const stringIn = (words) => Buffer.from(words.slice().buffer).toString().split('\0')[0];

/**
 * The entry points of a SPIR-V module, and the variables that a host binds. The instructions are left out: naga makes
 * them from the WGSL, which has its own snapshot, and one new id renumbers all that follow.
 */
export function spirvInterface(bytes) {
  const words = new Uint32Array(bytes.slice().buffer);
  const lines = [`magic 0x${words[0].toString(16)}, version ${words[1] >> 16}.${(words[1] >> 8) & 255}`];
  const names = new Map();
  const decorations = new Map();
  for (let at = 5; at < words.length; at += words[at] >>> 16) {
    const opcode = words[at] & 0xffff;
    const operands = words.subarray(at + 1, at + (words[at] >>> 16));
    const [first, second, ...rest] = operands;
    if (opcode === OP.ENTRY_POINT) lines.push(`EntryPoint ${STAGES[first]} ${stringIn(operands.subarray(2))}`);
    if (opcode === OP.NAME) names.set(first, stringIn(operands.subarray(1)));
    if (opcode === OP.DECORATE && DECORATIONS[second])
      decorations.set(first, [...(decorations.get(first) ?? []), DECORATIONS[second], ...rest]);
  }
  for (const [id, list] of decorations) lines.push(`${names.get(id) ?? '(unnamed)'}: ${list.join(' ')}`);
  return lines.join('\n');
}
