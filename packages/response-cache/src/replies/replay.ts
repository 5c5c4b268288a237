import type { FastifyReply } from 'fastify'
import type { Entry } from '../stores/contract.js'
import { isPrivate, listed } from './capture.js'
import type { Policy } from './policy.js'

const opaque = (tag: string) => tag.trim().replace(/^W\//, '')

function isUnchanged({ status, headers: { etag } }: Entry, condition: string | undefined) {
  if (condition === undefined || status !== 200 || typeof etag !== 'string') return false
  const tags = condition.match(/(?:W\/)?"[^"]*"|[^\s,]+/g) ?? []
  return tags.some((tag) => tag === '*' || opaque(tag) === opaque(etag))
}

/** Keeps a Cache-Control away from proxies. */
export function madePrivate(control: unknown) {
  const kept = listed(control).filter(
    (item) => !/^(public|s-maxage)/.test(item) && !isPrivate(item),
  )
  return ['private', ...kept].join(', ')
}

/** Sets Cache-Control and Vary. The app's own Cache-Control stays, but is never made public. */
export function describe(reply: FastifyReply, policy: Policy, stored: boolean) {
  // A proxy that kept a guarded reply would serve it with no guard.
  const open = policy.isOpen(reply.request)
  const own = reply.getHeader('cache-control')
  if (own === undefined) {
    const control = open ? policy.publicControl : policy.privateControl
    reply.header('cache-control', stored ? control : 'private, no-cache')
  } else if (!open && !listed(own).includes('no-store')) {
    reply.header('cache-control', madePrivate(own))
  }
  const { names, header } = policy.varyOf(reply.request)
  if (header === '') return
  const vary = reply.getHeader('vary')
  const merged = vary && [...new Set([...listed(vary), ...names])].join(', ')
  reply.header('vary', merged || header)
}

/** Puts an entry's status and headers on a reply, and returns the body to send. */
export function present(
  reply: FastifyReply,
  policy: Policy,
  entry: Entry,
  label: string,
  now: number,
) {
  const { headers } = entry
  for (const name in headers) {
    const value = headers[name]
    reply.header(name, typeof value === 'string' ? value : [...(value as string[])])
  }
  reply.header('x-cache', label)
  reply.header('age', `${Math.max(0, Math.floor((now - entry.storedAt) / 1000))}`)
  describe(reply, policy, true)
  if (isUnchanged(entry, reply.request.headers['if-none-match'])) {
    reply.code(304)
    // Not null, which Fastify's own hook for HEAD cannot take.
    return ''
  }
  if (reply.statusCode !== entry.status) reply.code(entry.status)
  return entry.body
}
