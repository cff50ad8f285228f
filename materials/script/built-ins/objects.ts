import { assignField, doubtAbout, findObject, isOutOfReach, readField } from '../run/fields.ts';
import type { Machine } from '../run/machine.ts';
import { isDefinition, type ScriptObject } from '../run/object-table.ts';
import { yieldsTo } from '../run/redeclaration.ts';
import type { ScriptValue } from '../run/values.ts';
import type { Call } from '../syntax/ast.ts';
import { type BuiltIn, onText } from './built-in.ts';

export const OBJECT_FUNCTIONS: Readonly<Record<string, BuiltIn>> = {
  /** A name that no script declares may be one of the engine's own objects. */
  isObject: onText(([reference], { objects, host }) => {
    if (/^-?\d|^$/.test(reference)) return objects.withId(Number.parseInt(reference, 10)) !== undefined;
    if (objects.named(reference)) return true;
    return host.declaresObject(reference.toLowerCase()) ? false : undefined;
  }),
  nameToID: onText(([name], machine) => findObject(machine, name)?.id),
  addMaterialMapping: onText(([texture, ...properties], machine) => {
    for (const property of properties) {
      const name = /^material:(.*)/i.exec(property)?.[1]?.trim();
      const object = name === undefined ? undefined : findObject(machine, name);
      machine.budget.spend(20);
      if (object && isDefinition(object) && object.draft.isMaterial)
        machine.objects.claims.push({ texture, object, isExplicit: true });
    }
    return 1;
  }),
};

/** `baseTex[1]` as a name and an index. */
function splitIndex(field: string): [name: string, index: string | undefined] {
  const open = field.indexOf('[');
  return open < 0 ? [field, undefined] : [field.slice(0, open), field.slice(open + 1, -1)];
}

/** The methods that every object had. Undefined for any other. */
export function callBuiltInMethod(
  machine: Machine,
  object: ScriptObject,
  call: Call,
  [field, value = '']: readonly ScriptValue[],
): ScriptValue | undefined {
  switch (call.name.toLowerCase()) {
    case 'getid':
      return object.id;
    case 'getname':
      return object.name;
    case 'getclassname':
      return object.className;
    case 'delete':
      if (!doubtAbout(machine, object) && !isOutOfReach(machine, object) && !yieldsTo(machine.mode, object.mode))
        machine.objects.delete(object);
      return '';
    case 'getfieldvalue':
      return typeof field === 'string' ? readField(machine, object.id, ...splitIndex(field), call) : undefined;
    case 'setfieldvalue': {
      const [text, index] = typeof field === 'string' ? splitIndex(field) : ['a field', undefined];
      const { start, end } = call;
      const syntax = { name: { text, start, end }, index: undefined, value: call, start, end };
      assignField(machine, object, {
        syntax,
        index,
        value: typeof field === 'object' ? field : value,
        isLater: true,
        isIndirect: true,
      });
      return 1;
    }
    default:
      return undefined;
  }
}
