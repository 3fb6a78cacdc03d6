/** Serves the built page to this machine alone. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InvalidArgumentError } from 'commander';
import { causeOf, EXIT, type ExitCode, UsageError } from './errors.ts';
import { note, print } from './shared.ts';

export const LAB_PORT = 5180;
const HOST = '127.0.0.1';
/** From the built command, dist/lib/cli.js. */
const SITE = '../site/';
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
};

export function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError('A port is a whole number up to 65535; 0 takes any free one.');
}

/** By address. Requests are looked up here and never reach the file system. */
function readSite(): Map<string, Buffer> {
  const folder = fileURLToPath(new URL(SITE, import.meta.url));
  if (!statSync(join(folder, 'index.html'), { throwIfNoEntry: false })) {
    throw new UsageError('the page is not built yet. Run "npm run build" in the folder of Meltfront.');
  }
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => extname(file) in TYPES);
  return new Map(files.map((file) => [`/${file.replaceAll('\\', '/')}`, readFileSync(join(folder, file))]));
}

/** Returns once it listens. The server then keeps the process alive. */
export async function labCommand({ port }: { readonly port: number }): Promise<ExitCode> {
  const site = readSite();
  const server = createServer(({ method, url = '/' }, response) => {
    const path = url.split('?')[0].replace(/^\/$/, '/index.html');
    const body = site.get(path);
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else if (!body) response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
    else response.writeHead(200, { 'Content-Type': TYPES[extname(path)], 'Cache-Control': 'no-cache' }).end(body);
  });
  await new Promise<void>((resolve, reject) => {
    server.once('error', (error) => {
      reject(new UsageError(`cannot serve on port ${port}: ${causeOf(error)}. Choose another with --port.`));
    });
    server.listen(port, HOST, resolve);
  });
  print(`http://${HOST}:${(server.address() as AddressInfo).port}/`);
  note('Open this address in a browser. Ctrl+C stops the server.');
  return EXIT.done;
}
