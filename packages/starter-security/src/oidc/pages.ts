import type { FastifyReply } from '@vernal/starter-web';

export interface Link {
  readonly text: string;
  readonly address: string;
}

/** A plain page with a heading and links. */
export function sendPage(reply: FastifyReply, title: string, links: readonly Link[]): FastifyReply {
  const items = links.map(({ text, address }) => `<p><a href="${escape(address)}">${escape(text)}</a></p>`);
  return reply.type('text/html; charset=utf-8').send(`<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)}</title>
<h1>${escape(title)}</h1>
${items.join('\n')}
</html>
`);
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
