import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { ANIMATION_FLAGS } from '../../../materials/api/fields.ts';
import type { EditableField } from '../../worker/game/fields.ts';
import { channelsOf } from '../common/background.tsx';
import { Choice, setTo } from '../common/controls.tsx';
import { clamp } from '../common/orbit.ts';

interface InputProps {
  readonly field: EditableField;
  readonly text: string;
  readonly onSet: (text: string) => void;
}

export const IMAGE_LIST = 'game-images';

/** Text is taken on Enter or on leaving, since half a file name is a missing file. Numbers are taken as they come. */
function TextInput({ field, text, onSet }: InputProps): VNode {
  const typed = useSignal<string | null>(null);
  const kind = field.type?.kind;
  const isNumber = kind === 'int' || kind === 'float';
  const onInput = ({ currentTarget: { value } }: { currentTarget: HTMLInputElement }): void => {
    typed.value = value;
    if (isNumber && value !== '') onSet(value);
  };
  return (
    <input
      type={isNumber ? 'number' : 'text'}
      step={kind === 'float' ? 'any' : undefined}
      list={kind?.startsWith('texture') ? IMAGE_LIST : undefined}
      aria-label={field.name}
      aria-invalid={field.missing}
      spellcheck={false}
      title={text}
      value={typed.value ?? text}
      onInput={onInput}
      onChange={({ currentTarget: { value } }) => !isNumber && onSet(value)}
      onBlur={() => setTo(typed, null)}
    />
  );
}

function ColorInput(props: InputProps): VNode {
  const { field, text, onSet } = props;
  const [red = 0, green = 0, blue = 0, alpha = 1] = text.trim().split(/\s+/).map(Number);
  const hex = [red, green, blue].map((value) =>
    Math.round(clamp(value || 0, 0, 1) * 255)
      .toString(16)
      .padStart(2, '0'),
  );
  const onPick = (picked: string): void =>
    onSet([...channelsOf(picked).map((value) => Number(value.toFixed(3))), alpha].join(' '));
  return (
    <>
      <input
        type="color"
        aria-label={`Pick ${field.name}`}
        value={`#${hex.join('')}`}
        onInput={(event) => onPick(event.currentTarget.value)}
      />
      <TextInput {...props} />
    </>
  );
}

function FlagsInput({ text, onSet }: InputProps): VNode {
  return (
    <span class="flags">
      {Object.entries(ANIMATION_FLAGS).map(([name, bit]) => (
        <label key={name}>
          <input
            type="checkbox"
            checked={(Number(text) & bit) !== 0}
            onChange={() => onSet(String(Number(text) ^ bit))}
          />{' '}
          {name}
        </label>
      ))}
    </span>
  );
}

/** `choices` are those that the game adds: its objects of a fitting class, or its own blend ops. */
export function FieldInput(props: InputProps & { choices: readonly string[] }): VNode {
  const { field, text, onSet, choices } = props;
  const { type, name, range } = field;
  switch (type?.kind) {
    case 'bool':
      return (
        <input
          type="checkbox"
          aria-label={name}
          checked={text === 'true'}
          onChange={(event) => onSet(String(event.currentTarget.checked))}
        />
      );
    case 'enum':
    case 'object': {
      const builtIn = type.kind === 'enum' ? type.labels.map((label) => type.prefix + label) : [''];
      const all = [...new Set([...builtIn, ...choices, text])].map((choice) => [choice, choice || '—'] as const);
      return <Choice label={name} value={text} choices={all} onChoose={onSet} />;
    }
    case 'color':
      return <ColorInput {...props} />;
    case 'flags':
      return <FlagsInput {...props} />;
    default:
      return (
        <>
          {range && (
            <input
              type="range"
              aria-label={`Slide ${name}`}
              min={range[0]}
              max={range[1]}
              value={text}
              onInput={(event) => onSet(event.currentTarget.value)}
            />
          )}
          <TextInput {...props} />
        </>
      );
  }
}
