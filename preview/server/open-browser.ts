import { spawn } from 'node:child_process';
import { delimiter, dirname, join } from 'node:path';
import { findOnPath, isFullPath, trustedFolders } from '../../shadergen/node/api.ts';

/** A full path, and the arguments that come before the URL. */
function findOpener({ SystemRoot = '', PATH = '' }: NodeJS.ProcessEnv): [string | undefined, ...string[]] {
  if (process.platform === 'darwin') return ['/usr/bin/open'];
  if (process.platform !== 'win32') return [findOnPath('xdg-open', PATH)];
  const windows = isFullPath(SystemRoot) ? SystemRoot : 'C:\\Windows';
  return [join(windows, 'System32', 'rundll32.exe'), 'url.dll,FileProtocolHandler'];
}

/** Opens the user's browser, if there is one. The URL has been printed, so a failure needs no more words. */
export function openBrowser(url: string): void {
  const [program, ...args] = findOpener(process.env);
  if (program === undefined) return;
  // The opener looks for programs and libraries in its turn, so it must not start in the game's folder either.
  const others = Object.entries(process.env).filter(([name]) => name.toUpperCase() !== 'PATH');
  const env = { ...Object.fromEntries(others), PATH: trustedFolders(process.env.PATH ?? '').join(delimiter) };
  spawn(program, [...args, url], { cwd: dirname(program), env, detached: true, stdio: 'ignore' })
    .on('error', () => {})
    .unref();
}
