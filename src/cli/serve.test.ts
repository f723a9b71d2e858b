import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { siteServer } from './serve';

test.each(['bytes=9-2', 'bytes=-', 'bytes=99999999-'])('a Range of %s gets the whole file', async (range) => {
  const server = siteServer('public').listen(0, '127.0.0.1');
  await once(server, 'listening');
  const response = await fetch(`http://127.0.0.1:${server.address().port}/icon.svg`, { headers: { range } });
  expect([response.status, await response.text()]).toEqual([200, readFileSync('public/icon.svg', 'utf8')]);
  server.close();
});
