/**
 * A template may come from a downloaded game, so it gets a small part of Handlebars: text, comments, `if`, `unless` and
 * the names of `TemplateContext`. Anything else is refused before the template is compiled, which leaves it no helper to
 * call, no partial to load and no path to a prototype.
 */
import Handlebars from 'handlebars';
import { SourceError } from '../source/diagnostic.ts';
import type { SourceFile } from '../source/source-file.ts';
import { SECTIONS, type Template } from './template.ts';

export const TEMPLATE_LIMITS = { characters: 64 * 1024, blocks: 200 } as const;

const VALUES: readonly string[] = ['multiply', 'add'];
const CONDITIONS: readonly string[] = [...SECTIONS, 'tgea17', 'tgea18', 't3d', 'hasColor'];

function refusal(file: SourceFile, line: number, column: number, message: string, hint?: string): SourceError {
  const lineStarts = [0, ...Array.from(file.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  const start = Math.min((lineStarts[line - 1] ?? 0) + column, file.text.length);
  return new SourceError('feature-template', message, { file, start, end: start }, { hint });
}

function pathOf(node: hbs.AST.Node | undefined): string | undefined {
  return node?.type === 'PathExpression' ? (node as hbs.AST.PathExpression).original : undefined;
}

function check(program: hbs.AST.Program | undefined, file: SourceFile, conditions: ReadonlySet<string>): void {
  for (const statement of program?.body ?? []) {
    const refuse = (message: string, hint?: string): never => {
      throw refusal(file, statement.loc.start.line, statement.loc.start.column, message, hint);
    };
    if (statement.type === 'MustacheStatement') {
      const { path, params, hash } = statement as hbs.AST.MustacheStatement;
      if (!VALUES.includes(pathOf(path) ?? '') || params.length > 0 || hash) {
        refuse('a feature template can print only {{multiply}} and {{add}}');
      }
    } else if (statement.type === 'BlockStatement') {
      const { path, params, hash, program: body, inverse } = statement as hbs.AST.BlockStatement;
      const isPlain = params.length === 1 && !hash && !body?.blockParams && !inverse?.blockParams;
      if (!['if', 'unless'].includes(pathOf(path) ?? '') || !isPlain) {
        refuse('the only blocks in a feature template are {{#if name}} and {{#unless name}}');
      }
      if (!conditions.has(pathOf(params[0]) ?? '')) {
        refuse(
          'this is no condition that a template can test',
          `Use has.<feature> or one of ${CONDITIONS.join(', ')}.`,
        );
      }
      check(body, file, conditions);
      check(inverse, file, conditions);
    } else if (statement.type !== 'ContentStatement' && statement.type !== 'CommentStatement') {
      refuse('a feature template cannot use partials or decorators');
    }
  }
}

function parse(file: SourceFile): hbs.AST.Program {
  try {
    return Handlebars.parseWithoutProcessing(file.text);
  } catch (error) {
    const { message, lineNumber, column } = error as Error & { lineNumber?: number; column?: number };
    const line = lineNumber ?? Number(/ on line (\d+)/.exec(message)?.[1] ?? 1);
    const cause = message.includes(' on line ') ? 'a tag or block is malformed or left open' : message;
    throw refusal(file, line, column ?? 0, `the template cannot be read: ${cause}`);
  }
}

/**
 * @param switches the names that may follow `has.`
 * @throws {SourceError}
 */
export function compileCustomTemplate(file: SourceFile, switches: readonly string[]): Template {
  const blocks = file.text.match(/\{\{~?\s*(?:[#^]|else\b)|\{\{\{\{/g)?.length ?? 0;
  if (file.text.length > TEMPLATE_LIMITS.characters || blocks > TEMPLATE_LIMITS.blocks) {
    const limits = `${TEMPLATE_LIMITS.characters} characters and ${TEMPLATE_LIMITS.blocks} blocks`;
    throw refusal(file, 1, 0, `the template is over the limit of ${limits}`);
  }
  const program = parse(file);
  check(program, file, new Set([...CONDITIONS, ...switches.map((name) => `has.${name}`)]));
  const template = Handlebars.create().compile(program, { noEscape: true, knownHelpersOnly: true });
  return (context) => template(context).replace(/\r\n?/g, '\n');
}
