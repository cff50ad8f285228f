import type { VNode } from 'preact';
import type { BlendOp } from '../../../materials/api/fields.ts';
import type { GalleryParameters } from '../../gallery.ts';
import type { BlendStep, PixelHistory, Rgba } from '../../worker/gallery/probe.ts';
import { OP_DESCRIPTIONS } from './descriptions.ts';

/** A place on a tile, from 0 to 1. */
export interface Pointer {
  readonly op: BlendOp;
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are in pixels. */
export interface Reading extends Pointer {
  readonly parameters: GalleryParameters;
  readonly history: PixelHistory;
}

function Sample({ label, color, withAlpha = false }: { label: string; color: Rgba; withAlpha?: boolean }): VNode {
  const rgb = color.slice(0, 3).join(' ');
  return (
    <span class="sample">
      <i style={{ background: `rgb(${rgb})` }} />
      <small>{label}</small>
      <code>{withAlpha ? `${rgb} α ${color[3]}` : rgb}</code>
    </span>
  );
}

function describeStep({ outcome, source }: BlendStep, { op, parameters }: Reading): string {
  if (outcome === 'alpha-test') return `discarded: alpha ${source[3]} is below alphaRef ${parameters.alphaRef}`;
  return outcome === 'depth-test' ? 'hidden by the depth test' : OP_DESCRIPTIONS[op].formula;
}

export function Readout({ reading }: { reading: Reading | null }): VNode {
  if (!reading) {
    return (
      <section class="readout idle" aria-label="Pixel">
        Point at a pixel to see its source S, destination D and result. α is the source’s alpha. Drag to orbit.
      </section>
    );
  }
  const { op, x, y, history } = reading;
  return (
    <section class="readout" aria-label="Pixel">
      <h2>
        {op} <small>{`at ${x}, ${y}`}</small>
      </h2>
      <ol>
        {history.steps.map((step) => (
          <li key={step.layer}>
            <Sample label={`Source (${step.layer})`} color={step.source} withAlpha />
            <Sample label="Destination" color={step.destination} />
            <Sample label="Result" color={step.result} />
            <span class={step.outcome === 'blended' ? 'formula' : 'warning'}>{describeStep(step, reading)}</span>
          </li>
        ))}
        {history.steps.length === 0 && (
          <li>
            <Sample label="Background" color={history.result} />
          </li>
        )}
      </ol>
    </section>
  );
}
