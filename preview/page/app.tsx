import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { SiteInfo } from '../snapshot.ts';
import { Segmented } from './common/controls.tsx';
import { useShortcuts } from './common/shortcuts.ts';
import { inUrl, oneOf } from './common/url-state.ts';
import { GalleryPage } from './gallery/gallery-page.tsx';
import { GamePage, GameStatus } from './game/game-page.tsx';
import type { GameSession } from './game/session.ts';

const PAGES = { materials: 'Materials', gallery: 'Blend ops' };
const page = inUrl<keyof typeof PAGES>('page', 'materials', oneOf(['materials', 'gallery']));

const KEYS = [
  ['/', 'Search the materials'],
  ['↑ ↓ Home End', 'Move in the list, also from the search box'],
  ['[ ]', 'Previous and next material, from anywhere'],
  ['1 2 3 4', 'Choose the mesh, or the scene of the gallery'],
  ['p', 'Play or pause'],
  ['c', 'Give the code the whole window, and back'],
  ['← ↑ → ↓ + − 0', 'On the picture: orbit, zoom, and go back'],
  ['← ↑ → ↓', 'On a blend op: move the pointer; with Shift, orbit'],
  ['Ctrl+F, Ctrl+Z', 'In the code: find, undo'],
  ['?', 'This list'],
];

export function App({ site, session }: { site: SiteInfo; session: GameSession | null }): VNode {
  const help = useRef<HTMLDialogElement>(null);
  const showsGame = session !== null && page.value === 'materials';
  const subject = showsGame ? [session.name.value, site.game] : ['Blend ops'];
  const title = [...subject, 'retorque'].filter(Boolean).join(' · ');
  useEffect(() => {
    document.title = title;
  }, [title]);
  useShortcuts({ '?': () => help.current!.showModal() });
  return (
    <>
      <header class="top">
        <img src="icon.svg" alt="" width="22" height="22" />
        <h1>
          <span class="brand">retorque</span> {site.game ?? 'blend ops'}
        </h1>
        {session && <Segmented label="Page" choices={PAGES} state={page} />}
        <span class="spacer" />
        {session && <GameStatus session={session} />}
        <button type="button" aria-label="Keyboard shortcuts" onClick={() => help.current!.showModal()}>
          ?
        </button>
      </header>
      {showsGame ? <GamePage session={session} /> : <GalleryPage />}
      <dialog ref={help} aria-label="Keyboard shortcuts">
        <h2>Keys</h2>
        <dl class="properties">
          {KEYS.map(([keys, effect]) => (
            <>
              <dt>
                <kbd>{keys}</kbd>
              </dt>
              <dd>{effect}</dd>
            </>
          ))}
        </dl>
        <button type="button" onClick={() => help.current!.close()}>
          Close
        </button>
      </dialog>
    </>
  );
}
