import type { Span } from '../../shadergen/source/span.ts';
import type { Draft, Report } from './draft.ts';
import type { Assignment } from './value.ts';

/** `Child : Parent` copies once, before the child's body. A `mapTo` that the parent got by default is copied too. */
export function inherit(child: Draft, parent: Draft, report: Report): void {
  child.parent = parent;
  for (const [key, field] of parent.dynamicFields) child.dynamicFields.set(key, { ...field, origin: 'inherited' });
  const isBaseClass = parent.className === 'Material' && child.className === 'CustomMaterial';
  if (parent.className === child.className || (isBaseClass && child.engine.inheritsFromBaseClass)) {
    for (const [key, slots] of parent.slots)
      child.slots.set(
        key,
        slots.map((slot) => slot && { ...slot, origin: 'inherited' }),
      );
    return;
  }
  const message = `${child.title} inherits only dynamic fields: it is a ${child.className}, and ${parent.name} a ${parent.className}`;
  report('warning', 'script-declaration', message, child.declaration.parent!.span);
}

/** From a parent of some other class, whose assignments are not kept: they are shown at the parent's name. */
export function inheritDynamicFields(
  child: Draft,
  fields: Iterable<readonly [name: string, text: string]>,
  at: Span,
): void {
  const spans = { whole: at, name: at, index: undefined, value: at, exact: false };
  for (const [name, text] of fields) {
    const assignment: Assignment = {
      name,
      index: undefined,
      text,
      isLiteral: false,
      spans,
      script: child.declaration.script,
      isLater: false,
      field: undefined,
      element: 0,
      outcome: 'dynamic',
    };
    if (text !== '') child.dynamicFields.set(name, { name, value: text, origin: 'inherited', assignment });
  }
}
