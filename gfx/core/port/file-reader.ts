import { GfxError } from '../errors.ts';

/** Gives a file's bytes by its path from `port.json`, with forward slashes. Throws or rejects when there is none. */
export type FileReader = (path: string) => Uint8Array | Promise<Uint8Array>;

/** The URL of a ported folder or of its `port.json`, or a function that reads its files. */
export type PortSource = string | URL | FileReader;

function fetchingReader(address: string | URL): FileReader {
  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  let manifest: URL;
  try {
    manifest = new URL(address, page);
  } catch {
    throw new GfxError(`'${address}' is not a URL; to load a folder from disk, pass a function that reads its files`);
  }
  if (!manifest.pathname.endsWith('.json')) manifest.pathname = manifest.pathname.replace(/\/?$/, '/port.json');
  return async (path) => {
    const url = path === 'port.json' ? manifest : new URL(path.split('/').map(encodeURIComponent).join('/'), manifest);
    const response = await fetch(url);
    if (!response.ok) throw new GfxError(`${url} gave status ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  };
}

/** A reader that is never asked for a path outside the port, whatever its `port.json` says. */
export function confinedReader(source: PortSource): FileReader {
  const read = typeof source === 'function' ? source : fetchingReader(source);
  return async (path) => {
    const leaves = /^[a-z]:/i.test(path) || path.split(/[/\\]/).some((part) => part === '..' || part === '');
    if (leaves) throw new GfxError(`the path '${path}' does not stay inside the port`);
    const bytes = await read(path);
    if (!ArrayBuffer.isView(bytes)) throw new GfxError(`the port's reader gave no bytes for '${path}'`);
    return bytes;
  };
}
