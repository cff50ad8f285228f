import { rmSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runCli } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { FLAT_GAME, type Preview, startPreview } from './support.ts';

const SECRET = 'top secret';
let server: Preview;
let game: string;
let outside: string;
let port: string;

/** Sends the path and the headers as they are given, which `fetch` would not. */
function ask(path, headers = {}, method = 'GET') {
  return new Promise<{ status: number; body: string; type: string }>((resolve, reject) => {
    request({ host: '127.0.0.1', port, path, headers, method }, async (response) =>
      resolve({ status: response.statusCode!, type: response.headers['content-type']!, body: await text(response) }),
    )
      .on('error', reject)
      .end();
  });
}

beforeAll(async () => {
  outside = scratchFolder({ 'secret.png': SECRET, 'secret.cs': `// ${SECRET}` });
  game = scratchFolder({
    ...FLAT_GAME,
    'notes.txt': SECRET,
    '.git/logo.png': SECRET,
    'page.html': '<p>',
    'data/escape.cs': `exec("${join(outside, 'secret.cs').replaceAll('\\', '/')}"); new Material(A) { baseTex[0] = "linked/secret"; baseTex[1] = "./../page.html"; };`,
  });
  symlinkSync(outside, join(game, 'linked'), 'junction');
  server = await startPreview(game);
  port = new URL(server.url).port;
});
afterAll(() => server?.stop());

describe('the server', () => {
  it('prints a loopback URL, and answers under both of its names', async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    for (const host of [`127.0.0.1:${port}`, `localhost:${port}`]) {
      expect(await ask('/', { host, origin: `http://${host}` })).toMatchObject({
        status: 200,
        type: 'text/html; charset=utf-8',
      });
    }
  });

  it('refuses a foreign Host or Origin, for events too', async () => {
    const foreign = [
      { host: `example.test:${port}` },
      { host: `127.0.0.1.example.test:${port}` },
      { host: '127.0.0.1:1' },
      { origin: 'http://example.test' },
      { origin: 'http://127.0.0.1:1' },
      { origin: 'null' },
    ];
    for (const headers of foreign) {
      for (const path of ['/', '/game.json', '/events']) expect((await ask(path, headers)).status).toBe(403);
    }
  });

  it('takes no writes', async () => {
    for (const method of ['POST', 'PUT', 'DELETE']) expect((await ask('/game.json', {}, method)).status).toBe(405);
  });

  it('serves nothing but the page and what the materials may need', async () => {
    expect((await ask('/art/data/red.png')).status).toBe(200);
    const paths = [
      '/art/notes.txt',
      '/notes.txt',
      '/art/.git/logo.png',
      '/art/_git/logo.png',
      '/art/linked/secret.png',
      '/art/../notes.txt',
      '/art/%2e%2e/notes.txt',
      '/art/data/..%5c..%5cnotes.txt',
      '/../package.json',
      `/art/${encodeURI(outside)}/secret.png`,
      '/%',
      '/__proto__',
    ];
    for (const path of paths) expect([path, (await ask(path)).status]).toEqual([path, 404]);
    const { body } = await ask('/game.json');
    expect(body).toContain('linked is a link to a place outside the game');
    expect(body).not.toContain(SECRET);
  });

  it("never gives a game's file as a page", async () => {
    expect(await ask('/art/page.html')).toMatchObject({ status: 200, type: 'application/octet-stream' });
  });

  it('does not follow a link that takes the place of a folder it has listed', async () => {
    const elsewhere = scratchFolder({ 'red.png': SECRET });
    rmSync(join(game, 'data'), { recursive: true });
    symlinkSync(elsewhere, join(game, 'data'), 'junction');
    expect((await ask('/art/data/red.png')).status).toBe(404);
  });
});

describe('the command', () => {
  it.each([
    [() => ['--port', port], /port \d+ is in use/],
    [() => ['--port', '70000'], /Expected 0 to 65535/],
    [() => [join(outside, 'absent')], /there is no game folder/],
    [() => [scratchFolder({ 'retorque.config.json': '{' })], /retorque\.config\.json cannot be used/],
  ])('says why it cannot run (%#)', async (args, message) => {
    const { code, stderr } = await runCli(['preview', ...args(), '--no-open']);
    expect(stderr).toMatch(message);
    expect(code).toBe(2);
  });
});
