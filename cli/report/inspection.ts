import type { PassTexture, PortPass, RenderState } from '../../gfx/api/viewer.ts';
import type { FieldDescription, Inspection } from '../../materials/api/games.ts';
import { counted } from '../../materials/api/messages.ts';
import type { Reflection } from '../../shadergen/api/programs.ts';
import { engineLines } from './engine.ts';
import { type Colors, printable } from './terminal.ts';

type Described = Inspection['definitions'][number];

/** A long cell overflows rather than pushing every row apart. */
const MAX_COLUMN_WIDTH = 48;

/** Aligns rows under a title, dimming the last column. Every cell may hold a game's text. */
function table(title: string, rows: readonly (readonly string[])[], colors: Colors, indent = ''): string[] {
  if (rows.length === 0) return [];
  const widths = rows[0]!.map((_, i) =>
    rows.reduce((width, row) => Math.max(width, Math.min(row[i]!.length, MAX_COLUMN_WIDTH)), 0),
  );
  const cell = (text: string, i: number): string =>
    i < widths.length - 1 ? printable(text).padEnd(widths[i]!) : colors.dim(printable(text));
  return [
    indent + colors.bold(printable(title)),
    ...rows.map((row) => `${indent}  ${row.map(cell).join('  ')}`.trimEnd()),
  ];
}

function paragraphs(sections: readonly (readonly string[])[]): string {
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

function skippedTable({ skipped }: Inspection, colors: Colors): string[] {
  const rows = skipped.map(({ name, class: className, file, line, reason }) => [
    name || `(${className})`,
    `${file}:${line}`,
    reason,
  ]);
  return table(`Skipped (${rows.length})`, rows, colors);
}

export function formatOverview(inspection: Inspection, colors: Colors, verbose: boolean): string {
  const { definitions, skipped, leftOut = [] } = inspection;
  const classes = [...new Set(definitions.map((definition) => definition.class))].sort();
  const tables = classes.map((className) => {
    const rows = definitions
      .filter((definition) => definition.class === className)
      .map(({ name, mapTo, file, line }) => [
        name,
        ...(mapTo === undefined ? [] : [mapTo ? `maps ${mapTo}` : '']),
        `${file}:${line}`,
      ]);
    return table(`${className} (${rows.length})`, rows, colors);
  });
  const footer = [
    ...engineLines(inspection),
    ...(skipped.length > 0 && !verbose
      ? [`${counted(skipped.length, 'declaration')} skipped; --verbose says why.`]
      : []),
    ...(definitions.length > 0 ? ['Add a name to see its fields, passes, constants and samplers.'] : []),
  ];
  const leftOutRows = leftOut.map(({ name, class: className, file, line }) => [name, className, `${file}:${line}`]);
  const leftOutTable = table(`Not ported (${leftOut.length})`, leftOutRows, colors);
  return paragraphs([...tables, leftOutTable, verbose ? skippedTable(inspection, colors) : [], footer]);
}

function fieldRow({ name, value, origin, from, dynamic, missing, file, line }: FieldDescription): string[] {
  const text = value === null || value === '' ? 'none' : Array.isArray(value) ? value.join(' ') : String(value);
  const how = {
    default: 'default',
    declared: 'set at',
    assigned: 'assigned later at',
    derived: 'from the base texture at',
    inherited: from ? `inherited from ${from} at` : 'inherited at',
  }[origin];
  const source = [dynamic && 'dynamic field,', how, file && `${file}:${line}`].filter(Boolean).join(' ');
  return [name, missing ? `${text} (missing)` : text, source];
}

function describeState({ blend, alphaTest, depthWrite, depthCompare, cullMode, stencil }: RenderState): string[][] {
  const equation = ({ operation = 'add', srcFactor = 'one', dstFactor = 'zero' }: GPUBlendComponent): string =>
    `${operation}(${srcFactor}, ${dstFactor})`;
  const [color, alpha] = blend ? [equation(blend.color), equation(blend.alpha)] : ['off', 'off'];
  return [
    ['blend', color === alpha ? color : `${color}; alpha ${alpha}`],
    ['alpha test', alphaTest ? `${alphaTest.compare} ${alphaTest.ref}` : 'off'],
    ['depth', `${depthCompare}, ${depthWrite ? 'written' : 'not written'}`],
    ['cull', cullMode],
    ...(stencil ? [['stencil', `${stencil.compare} ${stencil.ref}`]] : []),
  ];
}

function describeTexture(texture: PassTexture | undefined): string {
  if (!texture) return '';
  if (texture.kind === 'file') return texture.path;
  if (texture.kind === 'cube') return `${texture.faces[0]} and five more faces`;
  return texture.kind === 'special' ? texture.name : `${texture.name} (missing)`.trim();
}

function interfaceTables(
  { constants, samplers, attributes }: Reflection,
  pass: PortPass | undefined,
  colors: Colors,
): string[] {
  const constantRows = constants.map(({ name, identifier, type, stages, register, engine, default: initial }) => {
    const given = pass && Object.hasOwn(pass.constants, identifier) ? pass.constants[identifier] : undefined;
    const source = given
      ? `= ${given.join(' ')}`
      : engine
        ? `engine: ${engine}`
        : initial
          ? `default ${initial.join(' ')}`
          : 'not set by the engine';
    return [name, type, stages.join('+'), `register ${register}`, source];
  });
  const samplerRows = samplers.map(({ name, type, unit }) => [
    name,
    type,
    `unit ${unit}`,
    describeTexture(pass?.textures.find(({ sampler }) => sampler === name)),
  ]);
  return [
    ...table('Constants', constantRows, colors, '  '),
    ...table('Samplers', samplerRows, colors, '  '),
    ...table(
      'Vertex inputs',
      attributes.map(({ name, type, semantic }) => [name, type, semantic]),
      colors,
      '  ',
    ),
  ];
}

function programSections(
  { passes = [], variants = {}, programs = {}, class: className }: Described,
  colors: Colors,
): string[][] {
  if (className === 'ShaderData') {
    return Object.entries(programs).map(([id, reflection]) => [
      colors.bold(`Program ${printable(id)}`),
      ...interfaceTables(reflection, undefined, colors),
    ]);
  }
  return [['', passes] as const, ...Object.entries(variants)].flatMap(([variant, list]) =>
    list.map((pass, i) => {
      const extras = [
        ...(pass.glow ? [['glow', 'on']] : []),
        ...(pass.animation ? [['animation', `flags ${pass.animation.flags}`]] : []),
      ];
      const rows = [['program', pass.program], ...describeState(pass.state), ...extras].map((row) => [...row, '']);
      const title = `Pass ${i + 1} of ${list.length}${variant && ` (${variant})`}`;
      return [...table(title, rows, colors), ...interfaceTables(programs[pass.program]!, pass, colors)];
    }),
  );
}

export function formatDefinition(inspection: Inspection, colors: Colors, verbose: boolean): string {
  const definition = inspection.definitions[0]!;
  const {
    name,
    class: className,
    parent,
    file,
    line,
    reach,
    fields,
    status,
    bin,
    reasons = [],
    notes = [],
  } = definition;
  const reached = {
    run: '',
    conditional: ', under a condition that only the game can decide',
    unreached: ', in a function that nothing calls',
  }[reach];
  const header = [
    colors.bold(printable(`${className} ${name}${parent ? ` : ${parent}` : ''}`)),
    printable(`Declared at ${file}:${line}${reached}.`),
    ...engineLines(inspection),
    ...(status ? [`Status: ${status}${bin ? `, in the ${bin} bin` : ''}.`] : []),
    ...[...reasons, ...notes].map((text) => `  - ${printable(text)}`),
  ];
  const shown = fields.filter(({ origin }) => verbose || origin !== 'default');
  const hidden =
    shown.length < fields.length ? [colors.dim('  The other fields have their defaults; --verbose lists them.')] : [];
  return paragraphs([
    header,
    [...table('Fields', shown.map(fieldRow), colors), ...hidden],
    ...programSections(definition, colors),
    skippedTable(inspection, colors),
  ]);
}
