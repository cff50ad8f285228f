import { signal, useSignalEffect } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { SHAPES } from '../../../gfx/api/settings.ts';
import { coalesced } from '../../scheduling.ts';
import { BackgroundPicker } from '../common/background.tsx';
import { inDevicePixels, present, useSize } from '../common/canvas.ts';
import { Segmented, setTo } from '../common/controls.tsx';
import { NoWebGpu } from '../common/no-webgpu.tsx';
import { orbitHandlers } from '../common/orbit.ts';
import { numberKeys, useShortcuts } from '../common/shortcuts.ts';
import { Problem } from './problems.tsx';
import type { GameSession } from './session.ts';
import * as view from './view-state.ts';

const MESHES = { sphere: 'Sphere', cube: 'Cube', torus: 'Torus', plane: 'Plane' };
/** The seconds that the slider spans. The clock runs on past them, since few animations would loop there. */
const TIMELINE = 20;
const MAX_BLOCKERS = 2;

const orbiting = orbitHandlers(view.currentOrbit, (orbit) => setTo(view.orbitState, orbit));
const runningTime = signal(0);

function currentTime(): number {
  return view.stoppedAt.value < 0 ? runningTime.value : view.stoppedAt.value;
}

function togglePlay(): void {
  const time = currentTime();
  runningTime.value = time;
  view.stoppedAt.value = view.stoppedAt.value < 0 ? Number(time.toFixed(2)) : -1;
}

function Clock({ isAnimated }: { isAnimated: boolean }): VNode {
  const time = currentTime();
  const isPlaying = view.stoppedAt.value < 0;
  return (
    <div
      class={isAnimated ? 'clock' : 'clock still'}
      title={isAnimated ? undefined : 'This material does not change with time.'}
    >
      <button
        type="button"
        class={isPlaying ? 'pause' : 'play'}
        aria-label={isPlaying ? 'Pause' : 'Play'}
        onClick={togglePlay}
      />
      <input
        type="range"
        aria-label="Time"
        max={TIMELINE}
        step={0.01}
        value={time > TIMELINE ? time % TIMELINE : time}
        onInput={(event) => setTo(view.stoppedAt, event.currentTarget.valueAsNumber)}
      />
      <span class="amount">{time.toFixed(1)} s</span>
    </div>
  );
}

function Viewport({ session }: { session: GameSession }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const redraw = useMemo(() => {
    const draw = async (): Promise<void> => {
      const { width, height } = inDevicePixels(size.value);
      if (!(width >= 1 && height >= 1) || session.noGpuReason.value !== null || !session.overview.value) return;
      const settings = { ...view.showSettings(), time: currentTime() };
      const material = session.picture.value?.material ?? '';
      present(canvas.current, await session.renderer.draw({ width, height, material, settings }));
    };
    // Reading the signals in `draw` must not subscribe the effect that asks for it.
    return coalesced(
      () => Promise.resolve().then(draw),
      (error) => session.fail(error),
    );
  }, [session, size]);

  useSignalEffect(() => {
    void [size.value, session.picture.value, view.showSettings(), currentTime()];
    redraw();
  });
  useSignalEffect(() => {
    if (view.stoppedAt.value >= 0 || !session.picture.value?.isAnimated) return;
    const start = performance.now() - runningTime.peek() * 1000;
    let frame = requestAnimationFrame(function tick(): void {
      runningTime.value = (performance.now() - start) / 1000;
      frame = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(frame);
  });
  return <canvas ref={canvas} aria-label="The material. Arrow keys orbit." tabIndex={0} {...orbiting} />;
}

/** Why there is nothing to see, where that is no error. */
function emptyReason({ overview, entries, report }: GameSession): string | undefined {
  if (!overview.value) return 'Loading the game…';
  if (entries.value.length === 0) {
    const [cause] = overview.value.diagnostics;
    return cause ? `There are no materials: ${cause.message}. ${cause.hint ?? ''}` : 'This game defines no materials.';
  }
  const { bundle, outcome } = report.value ?? {};
  if (!bundle || bundle.manifest.materials[0]!.passes.length > 0) return undefined;
  return [...outcome!.reasons, ...outcome!.notes][0] ?? 'This material has no passes, so it draws nothing.';
}

export function PicturePanel({ session, onOpenList }: { session: GameSession; onOpenList: () => void }): VNode {
  useShortcuts({ ...numberKeys(SHAPES, view.chooseMesh), p: togglePlay });
  const outcome = session.report.value?.outcome;
  const picture = session.picture.value;
  const blockers = session.blockers.value;
  const empty = blockers.length === 0 && emptyReason(session);
  return (
    <section class="picture-panel" aria-label="Picture">
      <div class="bar">
        <button type="button" class="narrow-only" aria-label="Open the list" onClick={onOpenList}>
          ☰ List
        </button>
        <h2>{session.name.value}</h2>
        {outcome && <span class="chip class">{outcome.class}</span>}
        {outcome && outcome.status !== 'ported' && (
          <button
            type="button"
            class={`chip ${outcome.status === 'failed' ? 'error' : 'warning'}`}
            onClick={() => setTo(view.tab, 'problems')}
          >
            {outcome.status}
          </button>
        )}
        {picture && picture.standIns.length > 0 && (
          <button
            type="button"
            class="chip info"
            title="Values that the game's code gave are guessed."
            onClick={() => setTo(view.tab, 'passes')}
          >
            stand-ins
          </button>
        )}
      </div>
      <div class="viewport">
        {session.noGpuReason.value ? <NoWebGpu reason={session.noGpuReason.value} /> : <Viewport session={session} />}
        {empty && <p class="overlay">{empty}</p>}
        {blockers.length > 0 && (
          <div class="overlay blockers" role="alert">
            <h3>{picture ? 'This is the last good picture' : 'There is no picture'}</h3>
            {blockers.slice(0, MAX_BLOCKERS).map((diagnostic) => (
              <Problem key={diagnostic} diagnostic={diagnostic} session={session} />
            ))}
          </div>
        )}
      </div>
      <div class="bar tools">
        <Segmented label="Mesh" choices={MESHES} state={view.mesh} onChoose={view.chooseMesh} />
        <BackgroundPicker />
        <Clock isAnimated={picture?.isAnimated ?? false} />
      </div>
    </section>
  );
}
