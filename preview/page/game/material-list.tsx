import { type Signal, useComputed, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { counted } from '../../../materials/api/messages.ts';
import type { CheckResult } from '../../worker/list-worker.ts';
import type { MaterialEntry } from '../../worker/material-worker.ts';
import { useSize } from '../common/canvas.ts';
import { setTo, Toggle } from '../common/controls.tsx';
import { clamp } from '../common/orbit.ts';
import { useShortcuts } from '../common/shortcuts.ts';
import { Badges } from './problems.tsx';
import type { GameSession } from './session.ts';
import { faultsOnly, search } from './view-state.ts';

/** Only the rows in view exist, so each has this height. */
const ROW_HEIGHT = 52;
const SPARE_ROWS = 4;
/** Long names tend to differ at their ends, so they are cut short before these last letters. */
const NAME_TAIL = 7;

function hasFaults(result: CheckResult | undefined): boolean {
  return (
    result !== undefined &&
    (result.status === 'failed' || result.diagnostics.some(({ severity }) => severity !== 'info'))
  );
}

function matching(entries: readonly MaterialEntry[], query: string): readonly MaterialEntry[] {
  const terms = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (terms.length === 0) return entries;
  const matches = (text: string): boolean => terms.every((term) => text.toLowerCase().includes(term));
  const found = entries.filter((entry) => matches(`${entry.name} ${entry.mapTo} ${entry.file} ${entry.class}`));
  return [...found.filter(({ name }) => matches(name)), ...found.filter(({ name }) => !matches(name))];
}

export function MaterialList({ session, isOpen }: { session: GameSession; isOpen: Signal<boolean> }): VNode {
  const { listStatus } = session;
  const box = useRef<HTMLInputElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller).value;
  const topRow = useSignal(0);
  const found = useComputed(() => matching(session.entries.value, search.value));
  const rows = useComputed(() =>
    faultsOnly.value ? found.value.filter(({ name }) => hasFaults(listStatus.resultFor(name))) : found.value,
  ).value;
  const chosen = rows.findIndex(({ name }) => name === session.name.value);
  const pageRows = Math.ceil(height / ROW_HEIGHT);
  const top = clamp(topRow.value, 0, Math.max(rows.length - pageRows, 0));
  const first = Math.max(top - SPARE_ROWS, 0);
  const shown = rows.slice(first, top + pageRows + SPARE_ROWS);

  const inView = rows.slice(top, top + pageRows + 1).map(({ name }) => name);
  useEffect(() => listStatus.setInView(inView), [listStatus, inView.join('\n')]);
  useLayoutEffect(() => {
    const list = scroller.current!;
    const rowTop = Math.max(chosen, 0) * ROW_HEIGHT;
    list.scrollTop = clamp(list.scrollTop, rowTop + ROW_HEIGHT - list.clientHeight, rowTop);
  }, [session.name.value, search.value, chosen < 0, height > 0]);
  useEffect(() => {
    if (isOpen.value) box.current!.focus();
  }, [isOpen.value]);

  const moveBy = (step: number): void => {
    const row = rows[clamp(chosen + step, 0, rows.length - 1)];
    if (row) session.choose(row.name);
  };
  const openSearch = (): void => {
    isOpen.value = true;
    box.current!.focus();
    box.current!.select();
  };
  useShortcuts({ '/': openSearch, '[': () => moveBy(-1), ']': () => moveBy(1) });
  const onKeyDown = (event: KeyboardEvent): void => {
    const ends = event.target === box.current ? {} : { Home: -Infinity, End: Infinity };
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: 1 - pageRows, PageDown: pageRows - 1, Enter: 0, ...ends };
    const step = new Map(Object.entries(steps)).get(event.key);
    if (event.key === 'Enter' || event.key === 'Escape') isOpen.value = false;
    if (step === undefined) return;
    event.preventDefault();
    moveBy(step);
  };
  const onClick = (event: MouseEvent): void => {
    const row = (event.target as Element).closest<HTMLElement>('[role=option]');
    if (!row) return;
    session.choose(rows[Number(row.ariaPosInSet) - 1]!.name);
    isOpen.value = false;
  };

  const total = session.entries.value.length;
  const remaining = listStatus.remaining.value;
  return (
    <nav class="materials" aria-label="Materials">
      <div class="bar">
        <input
          ref={box}
          type="search"
          placeholder="Name, texture or file"
          aria-label="Search the materials"
          spellcheck={false}
          value={search.value}
          onInput={(event) => setTo(search, event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <button type="button" class="narrow-only" onClick={() => setTo(isOpen, false)}>
          Close
        </button>
      </div>
      <div class="bar list-summary">
        <span>{rows.length === total ? counted(total, 'material') : `${rows.length} of ${total}`}</span>
        {!listStatus.isDone.value && (
          <progress aria-label="Checking the materials" max={total} value={total - remaining} />
        )}
        <Toggle label="Faults only" state={faultsOnly} />
      </div>
      <div
        ref={scroller}
        class="rows"
        role="listbox"
        aria-label="Materials"
        aria-activedescendant={chosen >= first && chosen < first + shown.length ? `material-${chosen}` : undefined}
        tabIndex={0}
        onScroll={(event) => setTo(topRow, Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
        onKeyDown={onKeyDown}
        onClick={onClick}
      >
        <div style={{ height: `${rows.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
          {shown.map((entry, offset) => {
            const thumbnail = listStatus.thumbnails.value.get(entry.name);
            const result = listStatus.resultFor(entry.name);
            return (
              // biome-ignore lint/a11y/useFocusableInteractive: the list holds the focus, and names its active row
              <div
                key={entry.name}
                id={`material-${first + offset}`}
                role="option"
                aria-selected={first + offset === chosen}
                aria-posinset={first + offset + 1}
                aria-setsize={rows.length}
                title={`${entry.name}\n${entry.file}`}
                style={{ height: `${ROW_HEIGHT}px` }}
              >
                {thumbnail ? <img class="thumbnail" src={thumbnail} alt="" /> : <span class="thumbnail" />}
                <strong>
                  <span>{entry.name.slice(0, -NAME_TAIL)}</span>
                  {entry.name.slice(-NAME_TAIL)}
                </strong>
                <small>
                  {[entry.isStock && 'engine', entry.class === 'CustomMaterial' && 'custom', entry.mapTo]
                    .filter(Boolean)
                    .join(' · ') || 'not mapped'}
                </small>
                {result && <Badges diagnostics={result.diagnostics} hasFailed={result.status === 'failed'} />}
              </div>
            );
          })}
        </div>
        {rows.length === 0 && total > 0 && <p class="empty">No material matches.</p>}
      </div>
    </nav>
  );
}
