import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { SCENE_NAMES, type SceneName } from '../../gallery.ts';
import { BackgroundPicker } from '../common/background.tsx';
import { Segmented, Slider, setTo, Toggle } from '../common/controls.tsx';
import { numberKeys, useShortcuts } from '../common/shortcuts.ts';
import { SCENE_DESCRIPTIONS } from './descriptions.ts';
import * as state from './state.ts';
import { Tiles } from './tiles.tsx';

const SCENE_TITLES = Object.fromEntries(SCENE_NAMES.map((name) => [name, SCENE_DESCRIPTIONS[name].title])) as Record<
  SceneName,
  string
>;

function OwnTexture(): VNode {
  const own = state.ownTexture.value;
  const onChange = async ({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> => {
    await state.loadTexture(input.files?.[0]);
    // So that choosing the same file again, after painting on it, counts as a change.
    input.value = '';
  };
  return (
    <>
      <label class="drop">
        <input type="file" aria-label="Your own texture" onChange={onChange} />
        <strong>{own?.name ?? 'Drop or choose an image'}</strong>
        <small>PNG, JPEG, DDS, TGA and more</small>
      </label>
      {own && (
        <button type="button" onClick={() => setTo(state.ownTexture, null)}>
          Back to the scene’s texture
        </button>
      )}
      {state.textureError.value && (
        <p class="error" role="alert">
          {state.textureError.value}
        </p>
      )}
    </>
  );
}

export function GalleryPage(): VNode {
  const isDropping = useSignal(false);
  useShortcuts(numberKeys(SCENE_NAMES, state.chooseScene));
  const onDrag = (event: DragEvent): void => {
    event.preventDefault();
    isDropping.value = event.type === 'dragover';
    if (event.type === 'drop') void state.loadTexture(event.dataTransfer?.files[0]);
  };
  return (
    <main
      class={isDropping.value ? 'gallery dropping' : 'gallery'}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
    >
      <aside class="settings" aria-label="Settings">
        <section>
          <h3>Scene</h3>
          <Segmented
            class="segmented stacked"
            label="Scene"
            choices={SCENE_TITLES}
            state={state.scene}
            onChoose={state.chooseScene}
          />
        </section>
        <section>
          <h3>Material</h3>
          <Slider label="Opacity" state={state.opacity} max={1} step={0.01} />
          <Toggle label="alphaTest" state={state.alphaTest} />
          <Slider label="alphaRef" state={state.alphaRef} max={255} disabled={!state.alphaTest.value} />
          <Toggle label="translucentZWrite" state={state.translucentZWrite} />
        </section>
        <section>
          <h3>Background</h3>
          <BackgroundPicker />
        </section>
        <section>
          <h3>Your texture</h3>
          <OwnTexture />
        </section>
      </aside>
      <Tiles />
    </main>
  );
}
