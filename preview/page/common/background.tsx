import type { VNode } from 'preact';
import { BACKGROUND_NAMES, parseBackground } from '../../../gfx/api/settings.ts';
import { Segmented, setTo } from './controls.tsx';
import { inUrl, type Parse } from './url-state.ts';

export const hexColor: Parse<string> = (text) => (/^[\da-f]{6}$/i.test(text) ? text : undefined);

/** One of the viewer's names, or a colour without its `#`. */
export const background = inUrl('background', 'checker', (text) =>
  BACKGROUND_NAMES.includes(text) ? text : hexColor(text),
);

export function channelsOf(hex: string): [number, number, number] {
  const [red, green, blue] = parseBackground(hex)[0];
  return [red / 255, green / 255, blue / 255];
}

function swatch(name: string): VNode {
  const [a, b, c, d] = parseBackground(name).map((color) => `rgb(${color})`);
  const style = { background: `conic-gradient(${b} 25%, ${d} 0 50%, ${c} 0 75%, ${a} 0)` };
  return <i role="img" aria-label={name} title={name} style={style} />;
}

export function BackgroundPicker(): VNode {
  const own = hexColor(background.value);
  const choices = Object.fromEntries(BACKGROUND_NAMES.map((name) => [name, swatch(name)]));
  return (
    <div class="backgrounds">
      <Segmented class="swatches" label="Background" choices={choices} state={background} />
      <input
        type="color"
        class={own ? 'chosen' : ''}
        aria-label="Background colour"
        title="Any colour"
        value={`#${own ?? '3a6ea5'}`}
        onInput={(event) => setTo(background, event.currentTarget.value.slice(1))}
      />
    </div>
  );
}
