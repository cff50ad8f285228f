import type Handlebars from 'handlebars';
import untypedRuntime from 'handlebars/runtime.js';
import type { Dialect } from '../engine/dialect.ts';
import type { Engine } from '../engine/engines.ts';
import { PRECOMPILED } from './templates.generated.ts';

/** A template is run once for each of these, with that one true. */
export const SECTIONS = ['vertexFunctions', 'vertex', 'pixelFunctions', 'pixel'] as const;
export type Section = (typeof SECTIONS)[number];

/** All that a feature's template can see. */
export interface TemplateContext extends Readonly<Partial<Record<Section, true>>> {
  /** Built-in templates ask for its traits. A user's cannot, and ask for a {@link dialectCondition}. */
  readonly engine: Engine;
  /** The pass is lit as Advanced Lighting lit opaque surfaces. */
  readonly isDeferred: boolean;
  /** The colours of lights and fog are taken into linear space. */
  readonly linearizes: boolean;
  /** The pass has a base texture or a bump map, from whose alpha the engines took the gloss. */
  readonly hasGloss: boolean;
  /** The features and modifiers of the pass. */
  readonly has: Readonly<Record<string, true>>;
  /** Whether an earlier feature has declared `color`. */
  readonly hasColor: boolean;
  /** `color *=` and `color +=`; for the first feature that touches the colour, both are `float4 color =`. */
  readonly multiply: string;
  readonly add: string;
}

/** The condition that is true in one dialect: `tgea17`, `tgea18` or `t3d`. */
export function dialectCondition(dialect: Dialect): string {
  return dialect.replace('.', '');
}

export type Template<Context = TemplateContext> = (context: Context) => string;

const runtime = untypedRuntime as Pick<typeof Handlebars, 'template'>;
const loaded = new Map<string, Template<unknown>>();

/** A precompiled template, by its path in `templates/`. */
export function builtInTemplate<Context = TemplateContext>(name: string): Template<Context> {
  let template = loaded.get(name);
  if (!template) {
    template = runtime.template(PRECOMPILED[name]!);
    loaded.set(name, template);
  }
  return template;
}
