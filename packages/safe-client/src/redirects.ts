import { ClientError } from './errors.js'
import type { Settings } from './options.js'

const maxRedirects = 20
const redirects = [301, 302, 303, 307, 308]
const harmless = ['accept', 'content-type']

/**
 * Follows redirects as `fetch` does, but takes none of the caller's headers to another origin:
 * `fetch` drops `Authorization` there, and keeps an API key in any other header.
 */
export async function follow(
  fetch: Settings['fetch'],
  start: URL,
  init: RequestInit,
): Promise<Response> {
  // A browser hides a redirect's target. It asks that origin for leave to send such headers.
  if (globalThis.location) return fetch(start.href, init)

  let url = start
  let { method, body } = init
  let headers = new Headers(init.headers)
  for (let count = 0; count <= maxRedirects; count++) {
    const response = await fetch(url.href, { ...init, method, body, headers, redirect: 'manual' })
    const { status } = response
    const location = response.headers.get('location')
    if (!redirects.includes(status) || location === null) return response
    await response.body?.cancel()

    const next = URL.canParse(location, url) ? new URL(location, url) : undefined
    if (!next || !/^https?:$/.test(next.protocol)) break
    const before = headers
    headers = new Headers()
    before.forEach((value, name) => {
      if (next.origin === url.origin || harmless.includes(name)) headers.set(name, value)
    })
    if (status === 303 ? method !== 'HEAD' : status < 303 && method === 'POST') {
      method = 'GET'
      body = undefined
      headers.delete('content-type')
    }
    url = next
  }
  const message = `A redirect has no HTTP target, or there are more than ${maxRedirects}`
  throw new ClientError('INVALID_RESPONSE', message)
}
