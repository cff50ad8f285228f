import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isFullPath, trustedFolders } from '../../shadergen/node/search-path.ts';

const LINUX_COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const MAC_APPLICATIONS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];
const SWIFTSHADER_MANIFEST = 'vk_swiftshader_icd.json';

function usualPlaces(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): string[] {
  const within = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder && isFullPath(folder) ? [join(folder, name)] : [])));
  if (platform === 'win32') {
    return within([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], WINDOWS_PROGRAMS);
  }
  if (platform === 'darwin') {
    const programs = MAC_APPLICATIONS.map((name) => `${name}.app/Contents/MacOS/${name}`);
    return within(['/Applications', env.HOME && join(env.HOME, 'Applications')], programs);
  }
  return within(trustedFolders(env.PATH ?? ''), LINUX_COMMANDS);
}

/** The installed browsers of the Chromium family, best first. `RETORQUE_CHROMIUM` names the one to use. */
export function findChromium(env = process.env, platform = process.platform): string[] {
  const chosen = env.RETORQUE_CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new Error(`RETORQUE_CHROMIUM names ${chosen}, which does not exist`);
  return chosen ? [resolve(chosen)] : usualPlaces(env, platform).filter((path) => existsSync(path));
}

function libraryFolders(browser: string, platform: NodeJS.Platform): string[] {
  const program = realpathSync(browser);
  const folder = dirname(program);
  const name = basename(program);
  // On Windows the libraries lie in a folder named after the version.
  if (platform === 'win32') return [folder, ...readdirSync(folder).map((entry) => join(folder, entry))];
  if (platform === 'darwin') return [folder, join(folder, `../Frameworks/${name} Framework.framework/Libraries`)];
  // A distribution's command is a script that starts the real program under lib.
  return [folder, join(folder, '../lib', name), join(folder, '../lib64', name)];
}

/** The Vulkan manifest of SwiftShader, the software GPU that comes with these browsers. */
export function findSwiftShader(env = process.env, platform = process.platform): string | undefined {
  return findChromium(env, platform)
    .flatMap((browser) => libraryFolders(browser, platform))
    .map((folder) => join(folder, SWIFTSHADER_MANIFEST))
    .find((path) => existsSync(path));
}
