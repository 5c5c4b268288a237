import type { FastifyHelmetOptions } from '@fastify/helmet'
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { PageSettings } from './types.js'

const self = ["'self'"]

const securityHeaders = {
  contentSecurityPolicy: {
    // The defaults upgrade requests to HTTPS, which breaks a console served over plain HTTP.
    useDefaults: false,
    directives: {
      defaultSrc: ["'none'"],
      scriptSrc: self,
      styleSrc: self,
      // The viewer's templates have style attributes.
      styleSrcAttr: ["'unsafe-inline'"],
      imgSrc: [...self, 'data:', 'blob:'],
      connectSrc: self,
      baseUri: ["'none'"],
      formAction: ["'none'"],
      frameAncestors: ["'none'"],
    },
  },
  xFrameOptions: { action: 'deny' },
  // These two bind the whole host, which is for the app to decide.
  strictTransportSecurity: false,
  originAgentCluster: false,
} satisfies FastifyHelmetOptions

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** The console's folder, relative to the page: a proxy may have put any path before it. */
function folderOf(url: string): string {
  const path = url.split('?', 1)[0] as string
  const last = path.slice(path.lastIndexOf('/') + 1)
  return last === '' ? './' : `./${last}/`
}

export function pageHandler(settings: PageSettings, version: string) {
  const title = escapeHtml(settings.title)
  const json = escapeHtml(JSON.stringify(settings))

  return (request: FastifyRequest, reply: FastifyReply): void => {
    const assets = `${escapeHtml(folderOf(request.url))}assets/${version}`
    // Helmet writes to the raw reply, where a policy set by the app's hooks would win over it.
    reply.removeHeader('content-security-policy')
    reply.helmet(securityHeaders)
    reply.type('text/html; charset=utf-8').header('cache-control', 'no-cache')
    reply.send(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="icon" href="${assets}/icon.svg">
<link rel="stylesheet" href="${assets}/console.css">
<script type="module" src="${assets}/main.js"></script>
</head>
<body data-settings="${json}">
<noscript>${title} needs JavaScript.</noscript>
</body>
</html>
`)
  }
}
