import { canonicalVariantName } from '../../gfx/core/port/variant-name.ts';
import { FEATURE_NAMES } from '../../shadergen/features/declaration.ts';

const GEOMETRIES = ['shape', 'interior', 'outdoor'] as const;

/** The optional parts of Torque 3D's vertex format. */
const VERTEX_PARTS = ['uv2', 'color'] as const;

/**
 * What a material is built for. A pass gets the features that the material asks for AND the geometry supports AND are not
 * turned off. The name is the geometry, then any of `-light1`, `-light2`, `-full` and `-no<feature>`: `interior-light2-nobump`.
 */
export interface Variant {
  /** In canonical form, so equal variants have equal names. */
  readonly name: string;
  /** `shape` is sun-lit, `interior` lightmapped, and `outdoor` an interior's surface that is both. */
  readonly geometry: (typeof GEOMETRIES)[number];
  /** Above 0, the variant holds only the passes that add these lights to what another variant drew. */
  readonly dynamicLights: 0 | 1 | 2;
  /** Those lights add highlights and reflections too, as a light whose `SupportedFeatures` is `Full` did. */
  readonly fullLights: boolean;
  /** Features that are turned off, and the parts that the vertex format lacks (`uv2`, `color`), in lower case. */
  readonly without: readonly string[];
}

export const DEFAULT_VARIANT: Variant = {
  name: 'shape',
  geometry: 'shape',
  dynamicLights: 0,
  fullLights: false,
  without: [],
};

/** The usual ones, for help texts. {@link parseVariant} takes more. */
export const VARIANT_NAMES: readonly string[] = ['shape', 'interior'].flatMap((geometry) =>
  ['', '-nofog', '-light1', '-light2'].map((option) => geometry + option),
);

/**
 * Reads a variant's name, in any letter case and order of options. `ownFeatures` are further names that `-no` may precede.
 *
 * @throws {RangeError} with a message fit to show, if it is no variant's name.
 */
export function parseVariant(text: string, ownFeatures: readonly string[] = []): Variant {
  const [first, ...options] = text.trim().toLowerCase().split('-');
  const geometry = GEOMETRIES.find((name) => name === first);
  if (!geometry) throw new RangeError(`"${text}" is no variant: it must start with one of ${GEOMETRIES.join(', ')}`);

  const switches = [...FEATURE_NAMES, ...VERTEX_PARTS, ...ownFeatures].map((name) => name.toLowerCase());
  const without = new Set<string>();
  let dynamicLights: Variant['dynamicLights'] = 0;
  const fullLights = options.includes('full');
  for (const option of options.filter((one) => one !== 'full')) {
    if (option === 'light1' || option === 'light2') {
      if (dynamicLights > 0) throw new RangeError(`"${text}" is no variant: it gives the number of lights twice`);
      dynamicLights = option === 'light1' ? 1 : 2;
    } else if (option.startsWith('no') && switches.includes(option.slice(2))) {
      without.add(option.slice(2));
    } else {
      const known = `-light1, -light2, -full, or -no followed by one of ${switches.join(', ')}`;
      throw new RangeError(`"${text}" is no variant: in place of "-${option}" it may have ${known}`);
    }
  }

  if (fullLights && dynamicLights === 0)
    throw new RangeError(`"${text}" is no variant: -full needs -light1 or -light2`);
  return { name: canonicalVariantName(text), geometry, dynamicLights, fullLights, without: [...without].sort() };
}

/** Whether the variant leaves a feature, or a part of the vertex format, in place. */
export function allows(variant: Variant, name: string): boolean {
  return !variant.without.includes(name.toLowerCase());
}
