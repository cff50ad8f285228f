import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FILE_LIMITS } from '../../assets/files/game-files.ts';
import { MAX_SCANS, MAX_SEGMENTS } from '../../assets/image/formats/jpeg-frame.ts';
import { MAX_CHUNKS } from '../../assets/image/formats/png-chunks.ts';
import { IMAGE_LIMITS } from '../../assets/image/image.ts';
import { MAX_FOLDER_LINKS } from '../../assets/node/disk-file-system.ts';
import { ZIP_LIMITS } from '../../assets/zip/directory.ts';
import { MAX_SIDE } from '../../cli/render-options.ts';
import { MAX_CONSTANT_BYTES } from '../../gfx/webgpu/device/constant-arena.ts';
import { CONFIG_LIMITS } from '../../materials/config/limits.ts';
import { JSON_LIMITS } from '../../materials/json/limits.ts';
import { MAX_NESTING as GLSL_NESTING } from '../../materials/lint/shaders/glsl-reader.ts';
import { MAX_JOURNAL_BYTES } from '../../materials/node/lint/fix-journal.ts';
import { MAX_PACK_BYTES } from '../../materials/node/pack-file.ts';
import { MAX_PIXELS } from '../../materials/node/render/contact-sheet.ts';
import { MAX_FALLBACKS } from '../../materials/plan/custom-passes.ts';
import { MAX_PROGRAMS } from '../../materials/port/program-limit.ts';
import { SCRIPT_LIMITS } from '../../materials/script/limits.ts';
import { TEMPLATE_LIMITS } from '../../shadergen/features/custom-template.ts';
import * as HLSL_LIMITS from '../../shadergen/hlsl/limits.ts';
import { PREPROCESSOR_LIMITS } from '../../shadergen/preprocess/limits.ts';

/** The values of some keys, in the order of the page. A key that is left out is a limit that the page lacks. */
function inOrder(limits, keys) {
  expect(keys.split(' ').sort()).toEqual(Object.keys(limits).sort());
  return keys.split(' ').map((key) => limits[key]);
}

test('the page has every limit, with its value', () => {
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  const cells = page
    .slice(0, page.indexOf('## Cycles'))
    .match(/(?<=^\|.*\|)[^|]+(?=\|$)/gm)
    .join('|');
  const stated = [...cells.matchAll(/(\d[\d,]*)( MiB)?/g)].map(
    ([, digits, unit]) => Number(digits.replaceAll(',', '')) * (unit ? 2 ** 20 : 1),
  );
  expect(stated).toEqual([
    ...inOrder(FILE_LIMITS, 'textBytes allTextBytes binaryBytes folderDepth'),
    MAX_FOLDER_LINKS,
    ...inOrder(ZIP_LIMITS, 'packedBytes expandedBytes entries directoryBytes nameBytes'),
    ...inOrder(CONFIG_LIMITS, 'characters features variants'),
    MAX_PACK_BYTES,
    MAX_JOURNAL_BYTES,
    ...inOrder(
      SCRIPT_LIMITS,
      'tokens gameTokens errors shownErrors nesting depth stringLength fieldLength definitions statementSteps stepsPerCharacter gameSteps',
    ),
    ...inOrder(JSON_LIMITS, 'characters separators shownWarnings'),
    MAX_FALLBACKS,
    MAX_PROGRAMS,
    ...inOrder(
      PREPROCESSOR_LIMITS,
      'sourceTokens includes includeDepth expandedTokens macroDepth tokenLength conditionalDepth expressionDepth',
    ),
    ...inOrder(
      HLSL_LIMITS,
      'MAX_NESTING MAX_COMPONENTS MAX_DEPTH MAX_ERRORS MAX_STATEMENTS MAX_TOTAL_COMPONENTS MAX_PARTIAL_EXITS MAX_NAME_LENGTH',
    ),
    GLSL_NESTING,
    ...inOrder(TEMPLATE_LIMITS, 'characters blocks'),
    ...inOrder(IMAGE_LIMITS, 'side volumeSide texels jpegTexels'),
    ...[MAX_SCANS, MAX_SEGMENTS, MAX_CHUNKS, MAX_CONSTANT_BYTES, MAX_SIDE, MAX_PIXELS],
  ]);
});
