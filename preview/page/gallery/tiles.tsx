import { useComputed, useSignal, useSignalEffect } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { parseBackground } from '../../../gfx/api/settings.ts';
import { GALLERY_OPS, galleryScript } from '../../gallery.ts';
import { coalesced } from '../../scheduling.ts';
import type { GalleryView } from '../../worker/gallery/gallery-worker.ts';
import { background } from '../common/background.tsx';
import { inDevicePixels, present, useSize } from '../common/canvas.ts';
import { CopyButton, setTo } from '../common/controls.tsx';
import { NoWebGpu } from '../common/no-webgpu.tsx';
import { ARROWS, clamp, orbitHandlers } from '../common/orbit.ts';
import { workerFailure } from '../common/workers.ts';
import { factorsOf, OP_DESCRIPTIONS, SCENE_DESCRIPTIONS } from './descriptions.ts';
import { type Pointer, type Reading, Readout } from './readout.tsx';
import * as state from './state.ts';

/** The share of a tile that an arrow key moves the pointer by. */
const KEY_STEP = 0.02;

const orbiting = orbitHandlers(state.currentOrbit, (orbit) => setTo(state.orbitState, orbit));

export function Tiles(): VNode {
  const grid = useRef<HTMLDivElement>(null);
  const firstFrame = useRef<HTMLDivElement>(null);
  const size = useSize(firstFrame);
  const pointer = useSignal<Pointer | null>(null);
  const reading = useSignal<Reading | null>(null);
  const drawn = useSignal<GalleryView | null>(null);
  const view = useComputed<GalleryView | null>(() =>
    state.noGpuReason.value !== null || size.value.width < 1
      ? null
      : {
          parameters: state.parameters.value,
          ownTexture: state.ownTexture.value?.number ?? 0,
          settings: {
            background: parseBackground(background.value),
            visibility: state.opacity.value,
            orbit: state.currentOrbit(),
          },
          ...inDevicePixels(size.value),
        },
  );

  const update = useMemo(() => {
    const worker = state.galleryWorker();

    return coalesced(async () => {
      const wanted = view.peek();
      if (!wanted) return;
      if (wanted !== drawn.peek()) {
        const pictures = await worker.draw(wanted);
        const canvases = grid.current?.querySelectorAll('canvas');
        for (const [index, picture] of pictures.entries()) present(canvases?.[index], picture);
        drawn.value = wanted;
        state.failure.value = '';
      }
      const at = pointer.peek();
      // While the view is still changing, pictures come first.
      if (!at || wanted !== view.peek()) return;
      const [x, y] = [Math.floor(at.x * wanted.width), Math.floor(at.y * wanted.height)];
      reading.value = {
        op: at.op,
        x,
        y,
        parameters: wanted.parameters,
        history: await worker.probe(wanted, at.op, x, y),
      };
    }, state.fail);
  }, [view, drawn, pointer, reading]);
  useSignalEffect(() => {
    void [view.value, pointer.value];
    update();
  });

  const pointAt = (op: Pointer['op'], x: number, y: number): void =>
    setTo(pointer, { op, x: clamp(x, 0, 0.9999), y: clamp(y, 0, 0.9999) });
  const onPointerMove = (op: Pointer['op'], event: PointerEvent): void => {
    orbiting.onPointerMove(event);
    const { left, top, width, height } = (event.currentTarget as Element).getBoundingClientRect();
    pointAt(op, (event.clientX - left) / width, (event.clientY - top) / height);
  };
  const onKeyDown = (op: Pointer['op'], event: KeyboardEvent): void => {
    const arrow = event.shiftKey ? undefined : ARROWS.get(event.key);
    if (arrow && pointer.value) {
      event.preventDefault();
      pointAt(op, pointer.value.x + arrow[0] * KEY_STEP, pointer.value.y + arrow[1] * KEY_STEP);
    } else orbiting.onKeyDown(event);
  };

  const failure = state.failure.value || workerFailure.value;
  const isBusy = !failure && !state.noGpuReason.value && (!drawn.value || drawn.value !== view.value);
  const textureName = state.ownTexture.value?.name.replace(/\.\w+$/, '') ?? 'texture';
  return (
    <div class="comparison" aria-busy={isBusy}>
      <p class="description">{SCENE_DESCRIPTIONS[state.scene.value].description}</p>
      {failure && (
        <p class="error" role="alert">
          {failure}
        </p>
      )}
      {state.noGpuReason.value && <NoWebGpu reason={state.noGpuReason.value} />}
      <div class={state.noGpuReason.value ? 'tiles no-pictures' : 'tiles'} ref={grid}>
        {GALLERY_OPS.map((op, index) => (
          <figure key={op} class={pointer.value?.op === op ? 'pointed' : ''}>
            <div class="frame" ref={index === 0 ? firstFrame : null}>
              <canvas
                aria-label={op}
                tabIndex={0}
                onPointerDown={orbiting.onPointerDown}
                onDblClick={orbiting.onDblClick}
                onPointerMove={(event) => onPointerMove(op, event)}
                onKeyDown={(event) => onKeyDown(op, event)}
                onFocus={() => pointAt(op, pointer.value?.x ?? 0.5, pointer.value?.y ?? 0.45)}
              />
              {pointer.value && (
                <i class="marker" style={{ left: `${pointer.value.x * 100}%`, top: `${pointer.value.y * 100}%` }} />
              )}
            </div>
            <figcaption>
              <h2>{op}</h2>
              <span class="formula">{OP_DESCRIPTIONS[op].formula}</span>
              <code title="Source and destination factors">{factorsOf(op)}</code>
              <small class={op === 'Sub' ? 'warning' : ''}>{OP_DESCRIPTIONS[op].remark}</small>
              <CopyButton
                label="Copy"
                title="Copy as TorqueScript"
                text={galleryScript(op, state.parameters.value, textureName)}
              />
            </figcaption>
          </figure>
        ))}
      </div>
      {!state.noGpuReason.value && <Readout reading={reading.value} />}
    </div>
  );
}
