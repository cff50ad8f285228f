import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { counted } from '../../../materials/api/messages.ts';
import { type Diagnostic, type Location, uniqueDiagnostics } from '../../../shadergen/api/source.ts';
import { Segmented, setTo } from '../common/controls.tsx';
import type { GameSession } from './session.ts';

const SEVERITIES = ['error', 'warning', 'info'] as const;
const PAGE_SIZE = 100;

export function Badges({ diagnostics, hasFailed }: { diagnostics: readonly Diagnostic[]; hasFailed?: boolean }): VNode {
  const badges = (['error', 'warning'] as const).map((severity) => {
    const messages = diagnostics.filter((found) => found.severity === severity).map(({ message }) => message);
    const count = Math.max(messages.length, Number(severity === 'error' && hasFailed === true));
    return (
      count > 0 && (
        <span
          key={severity}
          class={`badge ${severity}`}
          role="img"
          aria-label={counted(count, severity)}
          title={messages.join('\n')}
        >
          {count}
        </span>
      )
    );
  });
  return <span class="badges">{badges}</span>;
}

function Place({ place: { file, line }, session }: { place: Location; session: GameSession }): VNode | null {
  if (file === '' || file === '.') return null;
  return (
    <button type="button" class="place" onClick={() => setTo(session.openLocation, { path: file, line })}>
      {`${file}:${line}`}
    </button>
  );
}

export function Problem({ diagnostic, session }: { diagnostic: Diagnostic; session: GameSession }): VNode {
  const { severity, message, hint, rule, notes = [] } = diagnostic;
  return (
    <article class={`problem ${severity}`}>
      <p>{message}</p>
      {hint && <p class="hint">{hint}</p>}
      {notes.map((note) => (
        <p key={note} class="hint">
          {note.message} <Place place={note} session={session} />
        </p>
      ))}
      <footer>
        <Place place={diagnostic} session={session} />
        <span>{`${severity} · ${rule}`}</span>
      </footer>
    </article>
  );
}

function allDiagnostics({ overview, listStatus, entries, diagnostics }: GameSession): Diagnostic[] {
  const checked = entries.value.flatMap(({ name }) => listStatus.resultFor(name)?.diagnostics ?? []);
  return uniqueDiagnostics([
    ...diagnostics.value,
    ...(overview.value?.diagnostics ?? []),
    ...checked,
    ...listStatus.lintReport.value.all,
  ]);
}

export function Problems({ session }: { session: GameSession }): VNode {
  const scope = useSignal<'material' | 'game'>(
    session.entries.value.length === 0 && session.overview.value ? 'game' : 'material',
  );
  const limit = useSignal(PAGE_SIZE);
  const diagnostics = scope.value === 'game' ? allDiagnostics(session) : session.diagnostics.value;
  const sorted = SEVERITIES.flatMap((severity) => diagnostics.filter((found) => found.severity === severity));
  const { reasons = [], notes = [] } = (scope.value === 'material' && session.report.value?.outcome) || {};
  const remarks = [...reasons, ...notes].filter(
    (remark) => !diagnostics.some(({ message }) => remark.includes(message)),
  );
  return (
    <div class="problems">
      <Segmented label="Problems of" choices={{ material: 'This material', game: 'Whole game' }} state={scope} />
      {sorted.slice(0, limit.value).map((diagnostic) => (
        <Problem key={diagnostic} diagnostic={diagnostic} session={session} />
      ))}
      {sorted.length > limit.value && (
        <button type="button" onClick={() => setTo(limit, limit.value + PAGE_SIZE)}>
          Show more ({sorted.length - limit.value} left)
        </button>
      )}
      {remarks.length > 0 && <h3>What the port notes</h3>}
      {remarks.map((remark) => (
        <p key={remark} class="problem">
          {remark}
        </p>
      ))}
      {sorted.length + remarks.length === 0 && <p class="empty">No problems found.</p>}
    </div>
  );
}
