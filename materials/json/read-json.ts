import type { ValueNode } from '@humanwhocodes/momoa';
import { diagnose, SourceError } from '../../shadergen/source/diagnostic.ts';
import type { SourceFile } from '../../shadergen/source/source-file.ts';
import { parseJson } from '../config/json.ts';
import type { JsonFormat, Script } from '../script/syntax/ast.ts';
import type { TokenAllowance } from '../script/syntax/parse-script.ts';
import { classOfEntry, readBeamNg } from './beamng.ts';
import { JSON_LIMITS } from './limits.ts';
import { OPEN_MBU_SECTIONS, readOpenMbu } from './open-mbu.ts';
import { membersOf, ScriptBuilder } from './script-builder.ts';

/** A separator stands for about a key, a colon, a value and itself. */
const TOKENS_PER_SEPARATOR = 4;
const READERS = { openMbu: readOpenMbu, beamNg: readBeamNg };

function formatOf(root: ValueNode): JsonFormat | undefined {
  if (root.type !== 'Object') return undefined;
  if (root.members.some(classOfEntry)) return 'beamNg';
  const members = membersOf(root);
  return OPEN_MBU_SECTIONS.some((key) => members.get(key)?.value.type === 'Object') ? 'openMbu' : undefined;
}

/** Takes the file's share of the allowance, or says which limit it passes. */
function passedLimit({ text }: SourceFile, allowance: TokenAllowance): string | undefined {
  if (text.length > JSON_LIMITS.characters)
    return `it is longer than the limit of ${JSON_LIMITS.characters} characters`;
  const separators = text.length - text.replace(/[,[{]/g, '').length;
  if (separators > JSON_LIMITS.separators)
    return `it has more than the limit of ${JSON_LIMITS.separators} commas and brackets`;
  if (separators * TOKENS_PER_SEPARATOR > allowance.remaining) return "the game's scripts pass the limit on tokens";
  allowance.remaining -= separators * TOKENS_PER_SEPARATOR;
  return undefined;
}

/**
 * Reads a file of materials in JSON as a script of plain declarations, so that all that follows treats the two alike.
 * The contents tell the format. A syntax error costs the whole file.
 */
export function readJsonMaterials(file: SourceFile, allowance: TokenAllowance): Script {
  const empty = new ScriptBuilder(file);
  const limit = passedLimit(file, allowance);
  if (limit) return empty.finish(diagnose('error', 'script-limit', `${file.path} is skipped: ${limit}`, file.path));
  let root: ValueNode;
  try {
    root = parseJson(file, 'script-syntax', JSON_LIMITS.characters);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return empty.finish(error.toDiagnostic());
  }
  const format = formatOf(root);
  if (root.type === 'Object' && root.members.length === 0) return empty.finish();
  if (root.type !== 'Object' || !format) {
    const message = `${file.path} holds materials in neither OpenMBU's form nor BeamNG's, so it is skipped`;
    return empty.finish(diagnose('warning', 'script-foreign', message, file.path));
  }
  const builder = new ScriptBuilder(file, format);
  READERS[format](builder, root);
  return builder.finish();
}
