import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extensionOf } from '../../assets/api.ts';
import { CannotRunError } from '../../materials/api/messages.ts';
import { EVENTS_PATH } from '../snapshot.ts';
import { DEFAULT_PORT } from './default-port.ts';
import { ART_FOLDER } from './game-files.ts';

const LOOPBACK = '127.0.0.1';

const CONTENT_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.txt', 'text/plain; charset=utf-8'],
  ['.json', 'application/json'],
  ['.svg', 'image/svg+xml'],
  ['.wasm', 'application/wasm'],
]);

const GUARD_HEADERS = {
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

/** Gives the file at a path from the page, or undefined if there is none. */
export type SiteReader = (path: string) => Uint8Array | undefined;

/**
 * Any web page can send requests to the loopback address, or have a name of its own lead there. The first shows in
 * `Origin` and the second in `Host`.
 */
function isOwnRequest({ headers, socket }: IncomingMessage): boolean {
  const hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  const host = headers.host?.toLowerCase() ?? '';
  return hosts.includes(host) && (headers.origin === undefined || headers.origin === `http://${host}`);
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...GUARD_HEADERS, 'content-type': CONTENT_TYPES.get('.txt'), allow: 'GET, HEAD' });
  response.end(`${reason}\n`);
}

/** Serves a site to this computer alone. It only ever reads. */
export class PreviewServer {
  readonly #server = createServer((request, response) => {
    try {
      this.#answer(request, response);
    } catch {
      refuse(response, 500, 'The file cannot be read.');
    }
  });
  readonly #listeners = new Set<ServerResponse>();

  constructor(private readonly read: SiteReader) {}

  /** Gives the page's URL. */
  async listen(port: number | undefined): Promise<string> {
    try {
      await once(this.#server.listen(port ?? DEFAULT_PORT, LOOPBACK), 'listening');
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
      if (port === undefined) return this.listen(0);
      throw new CannotRunError(`port ${port} is ${code === 'EACCES' ? 'reserved' : 'in use'}`, {
        hint: 'Choose another, or --port 0 for any that is free.',
      });
    }
    return `http://${LOOPBACK}:${(this.#server.address() as AddressInfo).port}/`;
  }

  /** Tells each open page that the game has changed. */
  announceChange(): void {
    for (const listener of this.#listeners) listener.write('data: changed\n\n');
  }

  async close(): Promise<void> {
    const closed = once(this.#server.close(), 'close');
    this.#server.closeAllConnections();
    await closed;
  }

  #answer(request: IncomingMessage, response: ServerResponse): void {
    const path = request.url!.split('?')[0]!.slice(1) || 'index.html';
    if (!isOwnRequest(request)) refuse(response, 403, 'The preview answers only its own page.');
    else if (request.method !== 'GET' && request.method !== 'HEAD') refuse(response, 405, 'The preview only reads.');
    else if (path === EVENTS_PATH) this.#subscribe(response);
    else this.#send(path, response);
  }

  #send(path: string, response: ServerResponse): void {
    const bytes = this.read(path);
    if (!bytes) {
      refuse(response, 404, 'The preview has no such file.');
      return;
    }
    // Whatever a game's file is called, a browser must not take it for a page or a script.
    const type = path.startsWith(ART_FOLDER) ? undefined : CONTENT_TYPES.get(extensionOf(path));
    const headers = { 'content-type': type ?? 'application/octet-stream', 'content-length': bytes.length };
    response.writeHead(200, { ...GUARD_HEADERS, ...headers }).end(bytes);
  }

  #subscribe(response: ServerResponse): void {
    response.writeHead(200, { ...GUARD_HEADERS, 'content-type': 'text/event-stream' }).write('retry: 1000\n\n');
    this.#listeners.add(response);
    response.on('close', () => this.#listeners.delete(response));
  }
}
