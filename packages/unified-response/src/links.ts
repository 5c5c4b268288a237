import type { FastifyReply, FastifyRequest } from 'fastify'
import { type Fields, pathOf } from './support.js'
import type { Links } from './types.js'

// Proxies commonly allow 4 KB for all headers together, and answer 502 beyond that.
const MAX_LENGTH = 2000

/** The request's path, in a form that no client can read as another host. */
export function ownPath(request: FastifyRequest): string {
  const path = pathOf(request.originalUrl).replace(/^[a-z]+:\/\/[^/]*/i, '')
  return escapeUrl(path).replace(/^\/*/, '/')
}

export function escapeUrl(url: string): string {
  return url.replace(/[^!-~]+|["<>\\]/g, (text) =>
    Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&'),
  )
}

/** Links to the neighbours of a page, by number or by cursor. */
export function addPageLinks(reply: FastifyReply, { page, pages, nextCursor }: Fields): void {
  const numbered = typeof page === 'number' && typeof pages === 'number'
  if ((!numbered && typeof nextCursor !== 'string') || reply.hasHeader('link')) return

  const url = reply.request.originalUrl
  const kept = url
    .slice(pathOf(url).length + 1)
    .split('&')
    .filter((pair) => pair !== '' && !/^(page|cursor|skip)(=|$)/.test(pair))
  const base = `${ownPath(reply.request)}?${escapeUrl([...kept, ''].join('&'))}`
  if (!numbered) {
    append(reply, [`<${base}cursor=${encodeURIComponent(String(nextCursor))}>; rel="next"`])
    return
  }
  const last = Math.max(pages, 1)
  const to = (rel: string, target: number) => `<${base}page=${target}>; rel="${rel}"`
  append(reply, [
    ...(page < last ? [to('next', page + 1)] : []),
    ...(page > 1 ? [to('prev', Math.min(page - 1, last))] : []),
    to('first', 1),
    to('last', last),
  ])
}

export function addOwnLinks(reply: FastifyReply, links: Links): void {
  const params = reply.request.params as Fields
  const fill = (whole: string, name: string) =>
    params[name] === undefined ? whole : `/${encodeURIComponent(String(params[name]))}`
  const values = Object.entries(links).flatMap(([rel, url]) =>
    url === undefined
      ? []
      : `<${escapeUrl(url.replace(/\/:(\w+)/g, fill))}>; rel="${escapeUrl(rel)}"`,
  )
  append(reply, values)
}

/** Keeps as many as fit, from the first. */
function append(reply: FastifyReply, values: string[]): void {
  let header = [reply.getHeader('link') ?? []].flat().join(', ')
  for (const value of values) {
    if (header.length + value.length > MAX_LENGTH) break
    header += header === '' ? value : `, ${value}`
  }
  if (header !== '') reply.header('link', header)
}
