import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { VARIANT_NAMES } from '../../../materials/api/fields.ts';
import { Choice, Segmented, Slider, setTo, Toggle } from '../common/controls.tsx';
import { Fields } from './fields.tsx';
import { Passes } from './passes.tsx';
import { Badges, Problems } from './problems.tsx';
import type { GameSession } from './session.ts';
import * as view from './view-state.ts';

function Color({ label, state }: { label: string; state: Signal<string> }): VNode {
  return (
    <label class="toggle">
      <span>{label}</span>
      <input
        type="color"
        value={`#${state.value}`}
        onInput={(event) => setTo(state, event.currentTarget.value.slice(1))}
      />
    </label>
  );
}

function Scene({ session }: { session: GameSession }): VNode {
  const configured = session.overview.value?.variants ?? [];
  const [usual, ...others] = new Set([...configured, ...VARIANT_NAMES, view.variant.value || 'shape']);
  const variants = [['', usual!] as const, ...others.map((name) => [name, name] as const)];
  return (
    <div class="settings">
      <section>
        <h3>Sun</h3>
        <Slider label="Azimuth" state={view.sunAzimuth} min={-180} max={180} />
        <Slider label="Elevation" state={view.sunElevation} min={-90} max={90} />
        <Slider label="Strength" state={view.sunStrength} max={2} step={0.01} />
        <Slider label="Ambient" state={view.ambient} max={1} step={0.01} />
        <Color label="Sun colour" state={view.sunColor} />
      </section>
      <section>
        <h3>Fog</h3>
        <Toggle label="Fog" state={view.hasFog} />
        <Slider label="Starts at" state={view.fogStart} max={20} step={0.05} disabled={!view.hasFog.value} />
        <Slider label="Depth" state={view.fogDepth} min={0.1} max={20} step={0.05} disabled={!view.hasFog.value} />
        <Color label="Fog colour" state={view.fogColor} />
      </section>
      <section>
        <h3>Object</h3>
        <Slider label="Visibility" state={view.opacity} max={1} step={0.01} />
        <div class="toggle">
          <span>Built for</span>
          <Choice
            label="Variant"
            value={view.variant.value}
            choices={variants}
            onChoose={(name) => setTo(view.variant, name)}
          />
        </div>
      </section>
    </div>
  );
}

const PANELS = { fields: Fields, passes: Passes, problems: Problems, scene: Scene };

export function Inspector({ session }: { session: GameSession }): VNode {
  const Panel = PANELS[view.tab.value];
  const problems = (
    <>
      Problems <Badges diagnostics={session.diagnostics.value} />
    </>
  );
  const tabs = { fields: 'Fields', passes: 'Passes', problems, scene: 'Scene' };
  return (
    <aside class="inspector" aria-label="Inspector">
      <Segmented class="tabs" label="Inspector" choices={tabs} state={view.tab} />
      <div class="panel" key={view.tab.value}>
        <Panel session={session} />
      </div>
    </aside>
  );
}
