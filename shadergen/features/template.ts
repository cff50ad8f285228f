import type Handlebars from 'handlebars';
import untypedRuntime from 'handlebars/runtime.js';
import { PRECOMPILED } from './templates.generated.ts';

/** A template is run once for each of these, with that one true. */
export const SECTIONS = ['vertexFunctions', 'vertex', 'pixelFunctions', 'pixel'] as const;
export type Section = (typeof SECTIONS)[number];

/** All that a feature's template can see. */
export interface TemplateContext extends Readonly<Partial<Record<Section, true>>> {
  readonly tgea17: boolean;
  readonly tgea18: boolean;
  readonly t3d: boolean;
  /** The features and modifiers of the pass. */
  readonly has: Readonly<Record<string, true>>;
  /** Whether an earlier feature has declared `color`. */
  readonly hasColor: boolean;
  /** `color *=` and `color +=`; for the first feature that touches the colour, both are `float4 color =`. */
  readonly multiply: string;
  readonly add: string;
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
