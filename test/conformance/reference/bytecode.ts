/** What shader model 1 to 3 bytecode says of its own interface. */
import { USAGES } from './states.ts';

/** An entry of the constant table. A struct is listed by its leaves (`lights[0].color`), samplers one by one. */
export interface Constant {
  readonly name: string;
  readonly set: 'bool' | 'int' | 'float' | 'sampler';
  readonly register: number;
  /** Fewer than the type needs when the shader does not read its end. */
  readonly registers: number;
  readonly shape: 'scalar' | 'vector' | 'row-major' | 'column-major' | 'object';
  readonly type: string;
  readonly rows: number;
  readonly columns: number;
  readonly elements: number;
  /** The registers' default contents. */
  readonly initial: readonly number[] | undefined;
}

export interface Declarations {
  /** The semantics that a vertex shader reads: `POSITION0`. */
  readonly attributes: string[];
  /** By sampler register. */
  readonly samplerKinds: Map<number, '2d' | 'cube' | '3d'>;
  /** Whether it reads any attribute or interpolant. */
  readonly hasInputs: boolean;
  /** Whether a vertex shader hands the pixel shader anything. */
  readonly hasVaryings: boolean;
  /** Whether it indexes registers at run time. */
  readonly hasIndexing: boolean;
  readonly colorOutputs: number;
}

const SETS = ['bool', 'int', 'float', 'sampler'] as const;
const SHAPES = ['scalar', 'vector', 'row-major', 'column-major', 'object', 'struct'] as const;
const TYPES = {
  1: 'bool',
  2: 'int',
  3: 'float',
  10: 'sampler',
  11: 'sampler1D',
  12: 'sampler2D',
  13: 'sampler3D',
  14: 'samplerCUBE',
};
const OPCODE = { declare: 31, defineBool: 47, defineInt: 48, define: 81, comment: 0xfffe, end: 0xffff };
const REGISTER = {
  vertexColor: 5,
  vertexOutput: 6,
  input: 1,
  texture: 3,
  colorOutput: 8,
  sampler: 10,
  positionOrFace: 17,
};
const RELATIVE_ADDRESS = 1 << 13;

type Leaf = Omit<Constant, 'set' | 'register' | 'registers' | 'initial'>;

function registersOf({ shape, rows, columns, elements }: Leaf, set: Constant['set']): number {
  if ((shape === 'object') !== (set === 'sampler')) return 0;
  if (set === 'bool') return rows * columns * elements;
  return (shape === 'column-major' ? columns : rows) * elements;
}

export function constantTable(code: Buffer): Constant[] {
  const base = code.indexOf('CTAB') + 4;
  if (base < 4) return [];
  const u16 = (at: number): number => code.readUInt16LE(base + at);
  const u32 = (at: number): number => code.readUInt32LE(base + at);
  const text = (at: number): string => code.toString('latin1', base + at, code.indexOf(0, base + at));

  function leaves(name: string, at: number): Leaf[] {
    const shape = SHAPES[u16(at)]!;
    const leaf = { name, type: TYPES[u16(at + 2)], rows: u16(at + 4), columns: u16(at + 6), elements: u16(at + 8) };
    if (shape !== 'struct' && shape !== 'object') return [{ ...leaf, shape }];
    const names = leaf.elements > 1 ? Array.from({ length: leaf.elements }, (_, i) => `${name}[${i}]`) : [name];
    if (shape === 'object') return names.map((name) => ({ ...leaf, shape, name, elements: 1 }));
    const members = Array.from({ length: u16(at + 10) }, (_, i) => u32(at + 12) + i * 8);
    return names.flatMap((name) =>
      members.flatMap((member) => leaves(`${name}.${text(u32(member))}`, u32(member + 4))),
    );
  }

  const constants: Constant[] = [];
  for (let i = 0; i < u32(12); i++) {
    const entry = u32(16) + i * 20;
    const set = SETS[u16(entry + 4)]!;
    const width = set === 'bool' ? 1 : 4;
    const read = (at: number): number => (set === 'float' ? code.readFloatLE(at) : code.readInt32LE(at));
    let used = 0;
    for (const leaf of leaves(text(u32(entry)).replace(/^\$/, ''), u32(entry + 12))) {
      const registers = Math.min(registersOf(leaf, set), u16(entry + 8) - used);
      if (registers === 0) continue;
      const start = base + u32(entry + 16) + used * width * 4;
      const hasDefault = u32(entry + 16) !== 0 && set !== 'sampler';
      const initial = hasDefault ? Array.from({ length: registers * width }, (_, k) => read(start + k * 4)) : undefined;
      constants.push({ ...leaf, set, register: u16(entry + 6) + used, registers, initial });
      used += registers;
    }
  }
  return constants;
}

/** Spreads a value, given element by element and row by row as HLSL reads it, over its registers. */
export function registerContents(constant: Constant, value: readonly number[]): number[] {
  const { name, set, shape, rows, columns, elements, registers } = constant;
  const count = rows * columns * elements;
  if (value.length !== count) throw new Error(`${name} takes ${count} numbers, not ${value.length}`);
  const byColumn = shape === 'column-major';
  const [lines, width] = byColumn ? [columns, rows] : [rows, columns];
  const contents = Array.from({ length: lines * elements }, (_, r) => {
    const start = Math.floor(r / lines) * rows * columns;
    const line = r % lines;
    return Array.from(
      { length: width },
      (_, k) => value[start + (byColumn ? k * columns + line : line * columns + k)]!,
    );
  });
  if (set === 'bool') return contents.flat().slice(0, registers);
  // An integer register drives a loop: count, start and step.
  const padding = set === 'int' && width === 1 ? [0, 1, 0] : [0, 0, 0];
  return contents.slice(0, registers).flatMap((row) => [...row, ...padding].slice(0, 4));
}

function registerType(operand: number): number {
  return ((operand >>> 28) & 7) | ((operand >>> 8) & 0x18);
}

export function declarations(code: Buffer): Declarations {
  const words = new Uint32Array(Uint8Array.from(code).buffer);
  const isVertex = words[0]! >>> 16 === 0xfffe;
  // Model 3 declares its outputs, the position among them; earlier models just write to theirs.
  const declaresOutputs = (words[0]! & 0xff00) >= 0x300;
  const found = {
    attributes: [] as string[],
    samplerKinds: new Map(),
    hasInputs: false,
    hasVaryings: false,
    hasIndexing: false,
    colorOutputs: 1,
  };
  for (let at = 1; at < words.length && words[at] !== OPCODE.end; ) {
    const opcode = words[at]! & 0xffff;
    const first = words[at + 1]!;
    if (opcode === OPCODE.comment) at += 1 + ((words[at]! >>> 16) & 0x7fff);
    else if (opcode === OPCODE.define || opcode === OPCODE.defineInt) at += 6;
    else if (opcode === OPCODE.defineBool) at += 3;
    else if (opcode === OPCODE.declare) {
      const operand = words[at + 2]!;
      const type = registerType(operand);
      if (type === REGISTER.sampler)
        found.samplerKinds.set(operand & 0x7ff, ['2d', 'cube', '3d'][((first >>> 27) & 15) - 2]);
      if ([REGISTER.input, REGISTER.texture, REGISTER.positionOrFace].includes(type)) found.hasInputs = true;
      if (type === REGISTER.vertexOutput && (first & 0xf001f) !== 0) found.hasVaryings = true;
      if (isVertex && type === REGISTER.input) {
        found.attributes.push(`${Object.keys(USAGES)[first & 31]}${(first >>> 16) & 15}`);
      }
      at += 3;
    } else {
      // Model 1 gives no instruction lengths, but in every model operands have their top bit set.
      for (at++; words[at]! >>> 31; at++) {
        if (words[at]! & RELATIVE_ADDRESS) found.hasIndexing = true;
        const type = registerType(words[at]!);
        if (!declaresOutputs && (type === REGISTER.vertexColor || type === REGISTER.vertexOutput))
          found.hasVaryings = true;
        if (type !== REGISTER.colorOutput) continue;
        found.colorOutputs = Math.max(found.colorOutputs, (words[at]! & 0x7ff) + 1);
      }
    }
  }
  return found;
}
