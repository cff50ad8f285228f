import { useComputed, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import type { EditableField } from '../../worker/game/fields.ts';
import type { Overview } from '../../worker/material-worker.ts';
import { CopyButton, setTo, Toggle } from '../common/controls.tsx';
import { FieldInput, IMAGE_LIST } from './field-input.tsx';
import type { GameSession } from './session.ts';

/** Shown even when the script leaves them alone. */
const STATE_FIELDS = /^(?:translucent\w*|blendOp|alphaTest|alphaRef|doubleSided)$/;
const LOOK_FIELDS =
  /^(?:cubemap|(?:baseTex|diffuseMap|bumpTex|normalMap|emissive|glow|pixelSpecular|specular|specularPower)\[0\])$/;

function groupOf({ name, dynamic }: EditableField): string {
  if (dynamic) return 'Unknown to the engine';
  if (/^(?:texture|sampler|pass)\[|^(?:shader|version|fallback|stateBlock)$/.test(name)) return 'Shader';
  const stage = name.startsWith('effectColor') ? undefined : /\[(\d)\]$/.exec(name)?.[1];
  return stage === undefined ? 'Surface' : `Stage ${stage}`;
}

const GROUPS = ['Shader', 'Stage 0', 'Stage 1', 'Stage 2', 'Stage 3', 'Surface', 'Unknown to the engine'];

function originOf({ origin, from, file, line }: EditableField): string {
  if (origin === 'default') return 'The default';
  const how = {
    declared: 'Set',
    assigned: 'Set later',
    inherited: `Inherited from ${from}`,
    derived: 'Taken from the base texture',
  };
  return `${how[origin]} at ${file}:${line}`;
}

function choicesFor({ type }: EditableField, { objects, blendOps }: Overview): readonly string[] {
  if (type?.kind === 'enum') return type.isBlendOp ? blendOps : [];
  const classes: readonly string[] = type?.kind === 'object' ? type.classes : [];
  return classes.length === 0 ? [] : objects.filter((object) => classes.includes(object.class)).map(({ name }) => name);
}

/** The name of a field that is set leads to the line that sets it. */
function FieldName({ field, session }: { field: EditableField; session: GameSession }): VNode {
  const { name, file: path, line } = field;
  const title = `${name}\n${originOf(field)}`;
  if (path === undefined || line === undefined) return <span title={title}>{name}</span>;
  return (
    <button type="button" class="origin" title={title} onClick={() => setTo(session.openLocation, { path, line })}>
      {name}
    </button>
  );
}

export function Fields({ session }: { session: GameSession }): VNode {
  const filter = useSignal('');
  const showsAll = useSignal(false);
  // The same node while the game stays the same, so that its thousands of options are not compared at each change.
  const imagePaths = useComputed(() => session.overview.value?.images.join('\n') ?? '');
  const images = useComputed(() => (
    <datalist id={IMAGE_LIST}>
      {imagePaths.value.split('\n').map((path) => (
        <option key={path} value={path} />
      ))}
    </datalist>
  ));
  const report = session.report.value;
  if (!report) return <p class="empty">No material is chosen.</p>;

  const isCustom = report.outcome.class === 'CustomMaterial';
  const isShown = ({ name, origin }: EditableField): boolean =>
    filter.value
      ? name.toLowerCase().includes(filter.value.trim().toLowerCase())
      : showsAll.value || origin !== 'default' || STATE_FIELDS.test(name) || (!isCustom && LOOK_FIELDS.test(name));
  const shown = report.fields.filter(isShown);
  const row = (field: EditableField): VNode => (
    <div key={field.name} class={`field ${field.origin}`}>
      <FieldName field={field} session={session} />
      <FieldInput
        field={field}
        text={session.drafts.value.get(field.name) ?? field.text}
        choices={choicesFor(field, session.overview.value!)}
        onSet={(text) => session.setField(field.name, text)}
      />
    </div>
  );
  return (
    <div class="fields">
      <div class="bar">
        <input
          type="search"
          placeholder="Find any field"
          aria-label="Find a field"
          spellcheck={false}
          value={filter.value}
          onInput={(event) => setTo(filter, event.currentTarget.value)}
        />
        <Toggle label="All" state={showsAll} />
        <CopyButton label="Copy script" title="Copy this material as TorqueScript" text={report.script} />
      </div>
      {GROUPS.map((group) => {
        const members = shown.filter((field) => groupOf(field) === group);
        return (
          members.length > 0 && (
            <section key={`${report.outcome.name} ${group}`}>
              <h3>{group}</h3>
              {members.map(row)}
            </section>
          )
        );
      })}
      {shown.length === 0 && <p class="empty">No field has that name in this dialect.</p>}
      {images.value}
    </div>
  );
}
