/**
 * A template may come from a downloaded game, so it gets a small part of Handlebars: text, comments, `if`, `unless` and
 * the names of `TemplateContext`. Anything else is refused before the template is compiled, which leaves it no helper to
 * call, no partial to load and no path to a prototype.
 */

import Handlebars from 'handlebars';
import { DIALECTS } from '../engine/dialect.ts';
import { SourceError } from '../source/diagnostic.ts';
import type { SourceFile } from '../source/source-file.ts';
import { dialectCondition, SECTIONS, type Template } from './template.ts';

export const TEMPLATE_LIMITS = { characters: 64 * 1024, blocks: 200 } as const;

const VALUES: readonly string[] = ['multiply', 'add'];
const CONDITIONS: readonly string[] = [...SECTIONS, ...DIALECTS.map(dialectCondition), 'hasColor'];
const LINE_END = /\r\n?|\n/g;
const OUTSIDE = 'this code stands in no section';
const OUTSIDE_HINT =
  'Put it between {{#if pixel}} or {{#if vertex}} and {{/if}}. A comment outside is {{! like this }}.';

function refusal(file: SourceFile, line: number, column: number, message: string, hint?: string): SourceError {
  const lineStarts = [0, ...Array.from(file.text.matchAll(LINE_END), (end) => end.index + end[0].length)];
  const start = Math.min((lineStarts[line - 1] ?? 0) + column, file.text.length);
  return new SourceError('feature-template', message, { file, start, end: start }, { hint });
}

function pathOf(node: hbs.AST.Node | undefined): string {
  return node?.type === 'PathExpression' ? (node as hbs.AST.PathExpression).original : '';
}

/** Checks the statements of one template. */
class Checker {
  constructor(
    private readonly file: SourceFile,
    private readonly conditions: ReadonlySet<string>,
  ) {}

  check(program: hbs.AST.Program | undefined, inSection: boolean): void {
    for (const statement of program?.body ?? []) {
      if (statement.type === 'BlockStatement') this.#checkBlock(statement as hbs.AST.BlockStatement, inSection);
      else if (statement.type === 'MustacheStatement')
        this.#checkValue(statement as hbs.AST.MustacheStatement, inSection);
      else if (statement.type === 'ContentStatement') this.#checkText(statement as hbs.AST.ContentStatement, inSection);
      else if (statement.type !== 'CommentStatement')
        this.#refuse(statement, 'a template cannot use partials or decorators');
    }
  }

  #checkBlock(block: hbs.AST.BlockStatement, inSection: boolean): void {
    const { path, params, hash, program, inverse } = block;
    const helper = pathOf(path);
    const isPlain = params.length === 1 && !hash && !program?.blockParams && !inverse?.blockParams;
    if ((helper !== 'if' && helper !== 'unless') || !isPlain) {
      this.#refuse(block, 'the only blocks in a template are {{#if name}} and {{#unless name}}');
    }
    const condition = pathOf(params[0]);
    if (!this.conditions.has(condition)) {
      const hint = `Use has.<feature> or one of ${CONDITIONS.join(', ')}.`;
      this.#refuse(block, 'this is no condition that a template can test', hint);
    }
    this.check(program, inSection || (helper === 'if' && SECTIONS.some((section) => section === condition)));
    this.check(inverse, inSection);
  }

  #checkValue(value: hbs.AST.MustacheStatement, inSection: boolean): void {
    if (!VALUES.includes(pathOf(value.path)) || value.params.length > 0 || value.hash) {
      this.#refuse(value, 'a template can print only {{multiply}} and {{add}}');
    }
    if (!inSection) this.#refuse(value, OUTSIDE, OUTSIDE_HINT);
  }

  #checkText({ value, loc }: hbs.AST.ContentStatement, inSection: boolean): void {
    const start = value.search(/\S/);
    if (inSection || start < 0) return;
    const line = loc.start.line + (value.slice(0, start).match(LINE_END)?.length ?? 0);
    throw refusal(this.file, line, 0, OUTSIDE, OUTSIDE_HINT);
  }

  #refuse({ loc }: hbs.AST.Node, message: string, hint?: string): never {
    throw refusal(this.file, loc.start.line, loc.start.column, message, hint);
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
  new Checker(file, new Set([...CONDITIONS, ...switches.map((name) => `has.${name}`)])).check(program, false);
  const template = Handlebars.create().compile(program, { noEscape: true, knownHelpersOnly: true });
  return (context) => template(context).replace(/\r\n?/g, '\n');
}
