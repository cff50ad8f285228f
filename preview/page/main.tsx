import { render } from 'preact';
import { SITE_PATH, type SiteInfo } from '../snapshot.ts';
import { App } from './app.tsx';
import { GameSession } from './game/session.ts';

const site: SiteInfo = await (await fetch(SITE_PATH)).json();
const root = document.getElementById('app')!;
root.replaceChildren();
render(<App site={site} session={site.game === null ? null : new GameSession(site.live)} />, root);
