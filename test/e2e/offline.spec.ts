import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test } from './hosts.ts';

// Every test fails on a request to another address. This one shows that such a request is noticed.
test('the page may load nothing from another address, and leaving for one is noticed', async ({
  cairn,
  host,
}) => {
  const asked: string[] = [];
  const server = createServer((request, response) => {
    asked.push(request.url!);
    response.writeHead(204).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const other = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { page } = cairn;

  try {
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Cairn');
    await page.evaluate((origin) => {
      const add = (tag: string, properties: object) =>
        document.body.append(Object.assign(document.createElement(tag), properties));
      document.addEventListener('securitypolicyviolation', ({ effectiveDirective }) =>
        add('mark', { textContent: effectiveDirective }),
      );
      fetch(`${origin}/data`).catch(() => undefined);
      new FontFace('other', `url(${origin}/font)`).load().catch(() => undefined);
      add('img', { src: `${origin}/image` });
      add('script', { src: `${origin}/script` });
      add('link', { rel: 'stylesheet', href: `${origin}/style` });
      add('iframe', { src: `${origin}/frame` });
    }, other);
    await expect
      .poll(async () => new Set(await page.locator('mark').allTextContents()))
      .toEqual(
        new Set('connect-src font-src img-src script-src-elem style-src-elem frame-src'.split(' ')),
      );
    expect(asked).toEqual([]);

    // No policy governs where a browser's tab goes. Electron's window refuses to go anywhere.
    if (host === 'browser') {
      await page.evaluate((origin) => location.assign(`${origin}/away`), other);
      await expect.poll(() => asked).toEqual(['/away']);
      await expect.poll(() => cairn.strays).toContain(`${other}/away`);
    }
    await cairn.quit();
    expect(cairn.errors.splice(0).join('\n')).toContain('Content Security Policy');
    cairn.strays.length = 0;
  } finally {
    server.close().closeAllConnections();
  }
});
