import type { SourceFile } from '../../../shadergen/source/source-file.ts';
import { SCRIPT_LIMITS } from '../limits.ts';
import type { Script, Statement } from './ast.ts';
import { Cursor } from './cursor.ts';
import { parseFunction, parsePackage } from './parse-function.ts';
import { parseStatement } from './parse-statement.ts';

/** The tokens that a game's scripts may still have between them. */
export interface TokenAllowance {
  remaining: number;
}

/**
 * Parses TorqueScript of any dialect; `dialectErrors` then says what one dialect would have refused. A syntax error
 * costs only the statement, or the object, that it stands in.
 */
export function parseScript(file: SourceFile, allowance: TokenAllowance = { remaining: SCRIPT_LIMITS.tokens }): Script {
  const cursor = new Cursor(file, Math.min(allowance.remaining, SCRIPT_LIMITS.tokens));
  const statements: Statement[] = [];
  const parseDeclaration = (): void => {
    cursor.token.docStart = -1;
    if (cursor.at('function')) statements.push(parseFunction(cursor));
    else if (cursor.at('package')) parsePackage(cursor, statements);
    else parseStatement(cursor, statements);
  };
  while (!cursor.at('end')) cursor.recovering(parseDeclaration);
  allowance.remaining -= cursor.tokenCount;
  return { file, statements, outline: cursor.outline, errors: cursor.errors };
}
