/** Serving and exporting the preview. */

export { exportSite } from './export.ts';
export { LiveGame } from './live-game.ts';
export { openBrowser } from './open-browser.ts';
export { PreviewServer } from './server.ts';
export { pageFiles } from './site.ts';
