/**
 * Matrices in GLSL and WGSL.
 *
 * HLSL counts rows first (`float3x4` has 3 rows), indexes rows and constructs from rows. GLSL and WGSL count columns
 * first (`mat4x3`), index columns and construct from columns. A translator can either call each row a column, and swap
 * the operands of every product, or keep the mathematical matrix. We keep it: `mul(m, v)` reads `m * v`, as its author
 * would have written, and the buffer holds columns, as Direct3D 9's registers and the engine's OpenGL path did. The
 * price is paid by the rarer code that touches rows: `m[1]` is `transpose(m)[1]`, and `m[1][2]` is `m[2][1]`.
 */
import { construct, int, parts, range, unsplat } from '../ir/build.ts';
import { isCheap } from '../ir/inspect.ts';
import type { Expression } from '../ir/nodes.ts';
import { flatType, type MatrixType, matrixType } from '../ir/types.ts';
import { isMatrixRow } from '../passes/stores.ts';
import { applied, type Code, suffixed, swizzleText } from './code.ts';
import { CodeWriter } from './code-writer.ts';

/** Whether a row is given number by number, so that the numbers can be written by column instead. */
function isSpelledOut(row: Expression): boolean {
  return (
    row.kind === 'construct' &&
    row.args.every((arg) => arg.type.kind === 'scalar') &&
    (unsplat(row) === row || isCheap(row))
  );
}

export abstract class ColumnMajorWriter extends CodeWriter {
  #element(row: Expression, column: Expression): Code {
    const [matrix, position] = row.args as [Expression, Expression];
    const wholeColumn = suffixed(this.code(matrix), `[${this.code(column).text}]`);
    return suffixed(
      wholeColumn,
      position.kind === 'literal' ? swizzleText([position.value]) : `[${this.code(position).text}]`,
    );
  }

  #matrix({ type, args: rows }: Expression): Code {
    const { rows: height, columns: width } = type as MatrixType;
    if (!rows.every(isSpelledOut))
      return applied('transpose', [applied(this.typeText(matrixType(width, height)), this.codes(rows))]);
    const cells = rows.map(parts);
    const columns = range(width).map((column) =>
      construct(
        flatType('float', height),
        cells.map((row) => row[column]!),
      ),
    );
    return applied(this.typeText(type), this.codes(columns));
  }

  protected override code(node: Expression): Code {
    const first = node.args[0]!;
    const second = node.args[1]!;
    if (node.kind === 'index' && isMatrixRow(first)) return this.#element(first, second);
    if (node.kind === 'swizzle' && node.components.length === 1 && isMatrixRow(first))
      return this.#element(first, int(node.components[0]!));
    if (isMatrixRow(node)) return suffixed(applied('transpose', [this.code(first)]), `[${this.code(second).text}]`);
    if (node.kind === 'construct' && node.type.kind === 'matrix' && !this.isZeroAggregate(node))
      return this.#matrix(node);
    return super.code(node);
  }
}
