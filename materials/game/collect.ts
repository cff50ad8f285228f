import type { AnyMaterial, Definition } from '../classes/definition.ts';
import { Resolver } from '../classes/resolver.ts';
import { classNamed } from '../classes/schema.ts';
import type { UnportedDefinition } from '../classes/unported.ts';
import { describeDeclaration } from '../script/run/declarations.ts';
import type { Machine } from '../script/run/machine.ts';
import type { DefinitionObject } from '../script/run/object-table.ts';
import { literalText, type Script } from '../script/syntax/ast.ts';
import { missingFileAdviser } from './advice.ts';
import { collectUnported } from './collect-unported.ts';
import { settleMappings } from './mappings.ts';

export interface Collected {
  readonly definitions: Definition[];
  readonly mappings: Map<string, AnyMaterial>;
  readonly unported: UnportedDefinition[];
}

/** Resolves the objects that are still in use when the last script has run, and lists the others as skipped. */
export function collectDefinitions(machine: Machine, scripts: readonly Script[]): Collected {
  const { objects, report } = machine;
  const { engine, files } = machine.host;
  const resolver = new Resolver({
    engine,
    files,
    report,
    named: (name) => objects.named(name)?.draft,
    explainMissing: missingFileAdviser(files, engine),
  });
  const mappings = settleMappings(objects, report);
  const mapped = new Set(mappings.values());
  const isInUse = (object: DefinitionObject): boolean =>
    object.mode !== 'consulted' &&
    objects.withId(object.id) !== undefined &&
    (object.name === '' || objects.named(object.name) === object || mapped.has(object));

  for (const object of objects.definitions) if (isInUse(object)) resolver.resolve(object.draft);
  const unported = collectUnported(machine, scripts, (draft) => {
    resolver.referenced.add(draft);
    return resolver.resolve(draft);
  });
  const definitions: Definition[] = [];
  for (const object of objects.definitions) {
    const isKept = isInUse(object) || resolver.referenced.has(object.draft);
    if (isKept) definitions.push(resolver.resolve(object.draft));
    if (object.mode !== 'consulted') noteReplacement(machine, object, isKept);
  }
  return {
    definitions,
    unported,
    mappings: new Map([...mappings].map(([texture, { draft }]) => [texture, resolver.resolve(draft) as AnyMaterial])),
  };
}

function noteReplacement({ objects, report }: Machine, object: DefinitionObject, isKept: boolean): void {
  const { name, className, declaration } = object.draft;
  const successor = objects.named(name)?.draft;
  if (successor && successor !== object.draft && !successor.isDeclaredBy(declaration)) {
    const message = `${name} is declared again; this one is used from here on`;
    const hint = isKept ? 'The earlier one is still in use, so it is ported too, under its name and place.' : undefined;
    const notes = [{ message: 'the earlier one', span: declaration.span }];
    report('info', 'script-declaration', message, successor.declaration.span, { hint, notes });
  }
  if (isKept || successor?.isDeclaredBy(declaration)) return;
  const reason = successor
    ? `a later one of that name, in ${successor.declaration.script}, replaced it`
    : 'a script deleted it';
  objects.skip({ class: className, name, declaration, reason });
}

/** Accounts for the declarations that evaluation passed by. */
export function noteUnreached({ objects, reachedObjects, report }: Machine, scripts: readonly Script[]): void {
  for (const { file, outline } of scripts) {
    for (const { node } of outline.objects) {
      const className = reachedObjects.has(node) ? undefined : classNamed(literalText(node.className) ?? '');
      if (!className) continue;
      const name = literalText(node.name) ?? '';
      const declaration = describeDeclaration(node, { file }, 'unreached');
      const reason = 'evaluation does not reach it, as in a branch that is not taken';
      objects.skip({ class: className, name, declaration, reason });
      if (name !== '' && !objects.named(name))
        report('info', 'script-declaration', `${name} is skipped because ${reason}`, declaration.span);
    }
  }
}
