import { createHash } from 'node:crypto';
import type { ApplicationInspection } from '@vernal/boot';
import { script, style } from 'virtual:page-assets';

/** Only the page's own script and styles may run. It can fetch nothing, and no text can become markup. */
export function contentSecurityPolicy(): string {
  const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  return [
    "default-src 'none'",
    `script-src ${hash(script)}`,
    `style-src ${hash(style)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
}

/**
 * One HTML file that shows the beans, the skipped configurations and the start-up of an application.
 * ```ts
 * await writeFile('beans.html', renderPage(inspectApplication(context)));
 * ```
 */
export function renderPage(inspection: ApplicationInspection): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${contentSecurityPolicy()}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Vernal</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="inspection">${JSON.stringify(inspection).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
