import { type Signal, useSignal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';

interface Bound<T> {
  readonly label: string;
  readonly state: Signal<T>;
}

export function setTo<T>(state: Signal<T>, value: T): void {
  state.value = value;
}

/** Radio buttons, so that the arrow keys work as everywhere. */
export function Segmented<T extends string>(
  props: Bound<T> & { choices: Readonly<Record<T, ComponentChildren>>; class?: string; onChoose?: (choice: T) => void },
): VNode {
  const { label, state, choices, onChoose = (choice) => setTo(state, choice) } = props;
  const group = useId();
  return (
    <div class={props.class ?? 'segmented'} role="radiogroup" aria-label={label}>
      {(Object.keys(choices) as T[]).map((choice) => (
        <label key={choice}>
          <input type="radio" name={group} checked={state.value === choice} onChange={() => onChoose(choice)} />
          <span>{choices[choice]}</span>
        </label>
      ))}
    </div>
  );
}

export function Slider(props: Bound<number> & { min?: number; max: number; step?: number; disabled?: boolean }): VNode {
  const { label, state, min = 0, max, step = 1, disabled = false } = props;
  return (
    <label class="slider">
      <span>{label}</span>
      <span class="amount" aria-hidden="true">
        {state.value.toFixed(step < 1 ? 2 : 0)}
      </span>
      <input
        type="range"
        {...{ min, max, step, disabled }}
        value={state.value}
        onInput={(event) => setTo(state, event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}

export function Toggle({ label, state }: Bound<boolean>): VNode {
  return (
    <label class="toggle">
      <span>{label}</span>
      <input type="checkbox" checked={state.value} onChange={(event) => setTo(state, event.currentTarget.checked)} />
    </label>
  );
}

export function Choice<T extends string | number>(props: {
  label: string;
  value: T;
  choices: readonly (readonly [value: T, text: string])[];
  onChoose: (value: T) => void;
}): VNode {
  const { label, value, choices, onChoose } = props;
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => onChoose(choices[event.currentTarget.selectedIndex]![0])}
    >
      {choices.map(([choice, text]) => (
        <option key={choice} value={choice}>
          {text}
        </option>
      ))}
    </select>
  );
}

const COPIED_MS = 1500;

/** `navigator.clipboard` is missing from a site that is served over plain HTTP. */
async function copy(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData!.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  if (!isCopied) throw new Error('the browser refused to copy');
}

export function CopyButton({ label, text, title }: { label: string; text: string; title?: string }): VNode {
  const outcome = useSignal('');
  const onClick = async (): Promise<void> => {
    outcome.value = await copy(text).then(
      () => 'Copied',
      () => 'Not allowed',
    );
    setTimeout(() => setTo(outcome, ''), COPIED_MS);
  };
  return (
    <button type="button" title={title} aria-live="polite" onClick={onClick}>
      {outcome.value || label}
    </button>
  );
}
