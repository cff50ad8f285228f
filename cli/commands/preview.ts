import { once } from 'node:events';
import { basename } from 'node:path';
import { counted } from '../../materials/api/messages.ts';
import type { GameLocation } from '../../materials/node/api/games.ts';
import { findGame } from '../../materials/node/api/games.ts';
import { exportSite, LiveGame, openBrowser, PreviewServer, pageFiles } from '../../preview/server/api.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { gameOptions } from '../game-options.ts';
import type { PreviewOptions } from '../preview-options.ts';
import { printable } from '../report/terminal.ts';

async function writeSite(location: GameLocation | undefined, options: PreviewOptions): Promise<CommandResult> {
  const { diagnostics, ...site } = await exportSite(location, options.export!, gameOptions(options));
  const held = `${counted(site.sources, 'script or shader', 'scripts and shaders')} and ${counted(site.textures, 'texture')}`;
  const lines = [
    `Wrote the preview of ${location ? counted(site.materials, 'material') : 'the blend ops'} to ${options.export}.`,
    'Serve that folder over HTTPS or from localhost, under any path.',
    ...(location ? [`Whoever can open it can read ${held} of the game.`] : []),
  ];
  return { diagnostics, json: { output: options.export, ...site }, text: lines.map(printable).join('\n') };
}

async function serve(location: GameLocation | undefined, invocation: Invocation<PreviewOptions>): Promise<void> {
  const { options, colors, print, printFailure } = invocation;
  const name = location ? basename(location.root) : null;
  const page = await pageFiles({ game: name, live: location !== undefined });
  let game: LiveGame | undefined;
  const server = new PreviewServer((path) => page.get(path)?.() ?? game?.read(path));
  try {
    if (location) {
      const listener = { onChange: () => server.announceChange(), onError: printFailure };
      game = await LiveGame.open(location, gameOptions(options), listener);
    }
    const url = await server.listen(options.port);
    const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
    const subject = game ? `${name} (${counted(game.scan.materialCount, 'material')})` : 'the blend ops';
    print({
      diagnostics: game?.scan.metadata.diagnostics ?? [],
      json: { url },
      text: `Previewing ${printable(subject)} at\n\n  ${colors.cyan(url)}\n\nPress Ctrl+C to stop.`,
    });
    if (options.open) openBrowser(url);
    await stopped;
    await server.close();
  } finally {
    await game?.close();
  }
}

export async function run(invocation: Invocation<PreviewOptions>): Promise<CommandResult> {
  const [path] = invocation.args;
  const location = path === undefined ? undefined : findGame(path);
  if (invocation.options.export !== undefined) return writeSite(location, invocation.options);
  await serve(location, invocation);
  return { diagnostics: [], raw: '' };
}
