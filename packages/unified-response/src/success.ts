import { isRecord } from '@portcullis/common/values'
import type { FastifyReply } from 'fastify'
import type { Exchange } from './exchange.js'
import { addOwnLinks, addPageLinks } from './links.js'
import type { Settings } from './options.js'
import type { Plan } from './plan.js'
import type { Fields } from './support.js'

/** Applies `autoCreated`, and returns the status that the reply will have. */
export function settleStatus(exchange: Exchange, plan: Plan, reply: FastifyReply): number {
  if (plan.autoCreated && reply.statusCode === 200 && exchange.options === undefined) {
    if (reply.request.method === 'POST') reply.code(201)
  }
  return reply.statusCode
}

/** Builds the success envelope around what the handler sent, and sets its links. */
export function envelop(
  exchange: Exchange,
  plan: Plan,
  reply: FastifyReply,
  sent: unknown,
): Fields {
  const { settings, options } = exchange
  const { keys } = settings
  let data = sent
  let meta = options?.meta
  if (plan.page) {
    if (!isRecord(sent) || sent.data === undefined) {
      throw new TypeError(
        `unified-response: a route with envelope: 'page' must send { data, meta }`,
      )
    }
    data = sent.data
    meta = isRecord(sent.meta) ? sent.meta : undefined
  }
  if (meta !== undefined && Array.isArray(data)) addPageLinks(reply, meta)
  const { links } = plan
  if (links !== undefined) {
    addOwnLinks(reply, typeof links === 'function' ? links(reply.request, data) : links)
  }
  if (settings.latency) meta = { ...meta, durationMs: exchange.elapsed() }

  const envelope: Fields = {}
  envelope[keys.success] = true
  envelope[keys.data] = data
  if (meta !== undefined) envelope[keys.meta] = relabel(settings, meta)
  if (options?.message !== undefined) envelope[keys.message] = options.message
  return envelope
}

function relabel({ relabelled }: Settings, meta: Fields): Fields {
  if (relabelled.size === 0) return meta
  return Object.fromEntries(
    Object.entries(meta).map(([name, value]) => [relabelled.get(name) ?? name, value]),
  )
}
