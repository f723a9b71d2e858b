import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { InputError } from '../base/notice';
import { CONTENT_SECURITY_POLICY } from './policy';
import { EXIT, type Terminal } from './terminal';

/** Browser storage belongs to one address, so the default port is fixed. */
export const DEFAULT_PORT = 4173;

const listen = (server: Server, port: number) =>
  new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));

export function siteServer(folder: string): Server {
  // `dev` looks files up on each request and forbids stale caching, so a rebuilt app is served at once.
  const files = sirv(folder, {
    dev: true,
    etag: true,
    setHeaders: (response) => response.setHeader('Content-Security-Policy', CONTENT_SECURITY_POLICY),
  });
  return createServer((request, response) => {
    // The app needs no ranges, and sirv throws on one that ends before it starts.
    delete request.headers.range;
    files(request, response);
  });
}

export async function serveCommand(port: number | undefined, terminal: Terminal): Promise<number> {
  const site = fileURLToPath(new URL(/* @vite-ignore */ '../dist/', import.meta.url));
  if (!existsSync(`${site}index.html`)) throw new InputError('The app is not built. Run npm run build first.');
  const server = siteServer(site);
  try {
    await listen(server, port ?? DEFAULT_PORT);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (port !== undefined)
      throw new InputError(
        `Cannot serve on port ${port}: ${code === 'EADDRINUSE' ? 'it is in use' : message}. Choose another with --port.`,
      );
    terminal.err(
      `warning: Port ${DEFAULT_PORT} is in use, so another is taken. Work remembered in the browser belongs to port ${DEFAULT_PORT}.\n`,
    );
    await listen(server, 0);
  }
  terminal.out(`NII Planner is at http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
  return EXIT.done;
}
