import type { Definition, ObjectReference, TextureReference } from '../materials/api/fields.ts';

/** The textures or shader files that a definition names and the game has. */
export function filesNamedBy(definition: Definition): string[] {
  const samplers = definition.class === 'CustomMaterial' ? definition.samplers.map(({ texture }) => texture) : [];
  return [...Object.values(definition.fields).flat(), ...samplers].flatMap(({ value }) => {
    const reference = value as TextureReference | null;
    return reference?.kind === 'file' ? [reference.path] : [];
  });
}

/** The definition, its ancestors, and the shaders, cube maps, state blocks and materials that these name. */
export function relatedDefinitions(definition: Definition): Definition[] {
  const found = new Set([definition]);
  for (const { parent, fields } of found) {
    if (parent) found.add(parent);
    for (const { value } of Object.values(fields).flat()) {
      const target = (value as ObjectReference<Definition> | null)?.target;
      if (target) found.add(target);
    }
  }
  return [...found];
}
