import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { counted, explainEngineChoice } from '../../../materials/api/messages.ts';
import { CopyButton, setTo } from '../common/controls.tsx';
import { workerFailure } from '../common/workers.ts';
import { CodePanes } from './code-panes.tsx';
import { Inspector } from './inspector.tsx';
import { MaterialList } from './material-list.tsx';
import { PicturePanel } from './picture-panel.tsx';
import type { GameSession } from './session.ts';
import { codeIsLarge } from './view-state.ts';

const LINK_WORDS = {
  live: ['Live', 'Saving a script, shader or texture updates the view.'],
  lost: ['Server stopped', 'Start retorque preview again on the same port, and the page goes on.'],
  static: [],
} as const;

/** For the page's header. */
export function GameStatus({ session }: { session: GameSession }): VNode {
  const { current } = session.edits;
  const [linkText, linkTitle] = LINK_WORDS[session.link.value];
  const overview = session.overview.value;
  return (
    <>
      {current.value.size > 0 && (
        <span class="edited" title={`Only in this page:\n${[...current.value.keys()].join('\n')}`}>
          {counted(current.value.size, 'file')} edited
          <button type="button" onClick={() => session.edits.revert()}>
            Revert
          </button>
        </span>
      )}
      {overview &&
        explainEngineChoice(overview.engine).map(({ label, value, text }) => (
          <span key={label} class={`chip engine ${label.toLowerCase()}`} title={`${label}: ${text}`}>
            {value}
          </span>
        ))}
      {linkText && (
        <span class={`link ${session.link.value}`} role="status" title={linkTitle}>
          {linkText}
        </span>
      )}
    </>
  );
}

function Notices({ session }: { session: GameSession }): VNode {
  const failure = session.failure.value || workerFailure.value;
  return (
    <div class="notices">
      {failure && (
        <p class="error" role="alert">
          {failure}
        </p>
      )}
      {[...session.edits.setAside.value].map(([path, text]) => (
        <p key={path} class="warning" role="alert">
          <span>{path} was saved on disk, so your edits to it are set aside.</span>
          <button type="button" onClick={() => session.restore(path)}>
            Use mine
          </button>
          <CopyButton label="Copy mine" text={text} />
          <button type="button" onClick={() => session.edits.forget(path)}>
            Discard
          </button>
        </p>
      ))}
    </div>
  );
}

export function GamePage({ session }: { session: GameSession }): VNode {
  /** In a narrow window the list is a drawer. */
  const listIsOpen = useSignal(false);
  const classes = ['game', codeIsLarge.value && 'large-code', listIsOpen.value && 'list-open'];
  return (
    <>
      <Notices session={session} />
      <main
        class={classes.filter(Boolean).join(' ')}
        aria-busy={session.isBusy}
        onPointerDown={(event) => (event.target as Element).closest('nav') || setTo(listIsOpen, false)}
      >
        <MaterialList session={session} isOpen={listIsOpen} />
        <PicturePanel session={session} onOpenList={() => setTo(listIsOpen, true)} />
        <Inspector session={session} />
        <CodePanes session={session} />
      </main>
    </>
  );
}
