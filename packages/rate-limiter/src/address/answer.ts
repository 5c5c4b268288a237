import { format } from '@lukeed/ms'
import { type Logger, reporter } from '@portcullis/common/report'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { asError, banned, rateLimited, seconds } from '../errors.js'
import type { RefusalEvent } from '../options.js'
import type { AddressOptions } from './options.js'

export interface Count {
  key: string
  max: number
  remaining: number
  ttl: number
  isExceeded: boolean
  isBanned: boolean
}

/** Sets the headers for a count, and returns the error to throw if it is over the limit. */
export type Answer = (
  request: FastifyRequest,
  reply: FastifyReply,
  count: Count,
) => Error | undefined

function headerNames(draft: boolean | undefined, switches: object = {}) {
  const prefix = draft ? 'ratelimit-' : 'x-ratelimit-'
  const unlessOff = (name: string) =>
    (switches as Record<string, boolean>)[name] === false ? undefined : name
  return {
    limit: unlessOff(`${prefix}limit`),
    remaining: unlessOff(`${prefix}remaining`),
    reset: unlessOff(`${prefix}reset`),
    retry: unlessOff('retry-after'),
  }
}

export function compileAnswer(
  options: AddressOptions,
  log: Logger,
  refused: (event: RefusalEvent, request: FastifyRequest) => void,
): Answer {
  const admitting = headerNames(options.enableDraftSpec, options.addHeadersOnExceeding)
  const refusing = headerNames(options.enableDraftSpec, options.addHeaders)
  const onExceeding = reporter('rate-limiter: onExceeding', options.onExceeding, log)
  const onExceeded = reporter('rate-limiter: onExceeded', options.onExceeded, log)
  const onBanReach = reporter('rate-limiter: onBanReach', options.onBanReach, log)

  function refuse(request: FastifyRequest, reply: FastifyReply, count: Count) {
    const { key, max, ttl, isBanned } = count
    if (refusing.retry) reply.header(refusing.retry, `${seconds(ttl)}`)
    onExceeded?.(request, key)
    if (isBanned) onBanReach?.(request, key)
    refused({ layer: 'address', key, retryAfterMs: ttl }, request)
    const after = format(seconds(ttl) * 1000, true)
    if (options.errorResponseBuilder) {
      const context = { statusCode: isBanned ? 403 : 429, ban: isBanned, max, ttl, after }
      return asError(options.errorResponseBuilder(request, context))
    }
    const message = `Rate limit exceeded, retry in ${after}`
    return isBanned ? banned(message) : rateLimited(message, {}, ttl)
  }

  return (request, reply, count) => {
    const names = count.isExceeded ? refusing : admitting
    if (names.limit) reply.header(names.limit, `${count.max}`)
    if (names.remaining) reply.header(names.remaining, `${count.remaining}`)
    if (names.reset) reply.header(names.reset, `${seconds(count.ttl)}`)
    if (count.isExceeded) return refuse(request, reply, count)
    onExceeding?.(request, count.key)
  }
}
