import { isRecord } from '@portcullis/common/values'
import type { FastifyInstance, FastifyReply } from 'fastify'
import { type ErrorDetail, ValidationError } from './errors/classes.js'
import { invalid } from './errors/validation.js'
import { escapeUrl, ownPath } from './links.js'
import type { Settings } from './options.js'
import type { Responder } from './responder.js'
import type { Fields } from './support.js'
import type { CreatedOptions, ListOptions, PageSource, ReplyOptions } from './types.js'

type Options = CreatedOptions & ListOptions<unknown>

export function decorateHelpers(app: FastifyInstance, responder: Responder): void {
  const { settings } = responder

  function send(reply: FastifyReply, data: unknown, options: ReplyOptions): FastifyReply {
    responder.exchangeOf(reply).options = options
    if (!responder.planOf(reply)?.page) return reply.send(data)
    return reply.send({ data: data ?? null, meta: options.meta })
  }

  function sendOne(reply: FastifyReply, data: unknown, options: Options, withBody = true) {
    if (withBody) {
      const { transform } = options
      return send(reply, transform && data !== undefined ? transform(data) : data, options)
    }
    responder.exchangeOf(reply).options = options
    return reply.code(204).send()
  }

  function sendMany(
    reply: FastifyReply,
    items: readonly unknown[],
    meta: Fields,
    options: Options,
  ) {
    const { transform } = options
    const data = transform ? items.map((item) => transform(item)) : items
    return send(reply, data, { ...options, meta: { ...options.meta, ...meta } })
  }

  const helpers = {
    success(this: FastifyReply, data?: unknown, options: Options = {}) {
      return sendOne(this, data, options)
    },
    created(this: FastifyReply, data?: unknown, options: Options = {}) {
      const location = options.location ?? locationOf(this, data)
      if (location !== undefined) this.header('location', escapeUrl(location))
      return sendOne(this.code(201), data, options)
    },
    updated(this: FastifyReply, data?: unknown, options: Options = {}) {
      return sendOne(this, data, options, settings.updatedBody)
    },
    deleted(this: FastifyReply, data?: unknown, options: Options = {}) {
      return sendOne(this, data, options, settings.deletedBody)
    },
    list(this: FastifyReply, items: readonly unknown[], options: Options = {}) {
      const count = Math.min(items.length, settings.maxListSize)
      if (count === items.length) return sendMany(this, items, { count }, options)
      const meta = { count, total: items.length, truncated: true }
      return sendMany(this, items.slice(0, count), meta, options)
    },
    async paginate(this: FastifyReply, source: PageSource<unknown>, options: Options = {}) {
      const { page, limit } = readWindow(settings, this.request.query)
      const [items, counted] = await Promise.all([
        (async () => source.fetch({ page, limit, skip: (page - 1) * limit }))(),
        (async () => source.count())(),
      ])
      // PostgreSQL drivers give a count as text.
      const total = Number(counted)
      if (!Number.isSafeInteger(total) || total < 0) {
        throw new TypeError('unified-response: count() must give a whole number')
      }
      const meta = { page, limit, total, pages: Math.ceil(total / limit) }
      await sendMany(this, items.slice(0, limit), meta, options)
    },
  }
  for (const [name, helper] of Object.entries(helpers)) app.decorateReply(name, helper as never)
}

function locationOf({ request }: FastifyReply, data: unknown): string | undefined {
  const id = isRecord(data) ? (data.id ?? data._id) : undefined
  if (id === undefined || id === null) return undefined
  // The round trip replaces half a surrogate pair, for which encodeURIComponent throws.
  const text = Buffer.from(String(id)).toString()
  return `${ownPath(request).replace(/\/$/, '')}/${encodeURIComponent(text)}`
}

function readWindow({ pageSize, maxPageSize }: Settings, query: unknown) {
  const details: ErrorDetail[] = []
  function read(field: string, fallback: number): number {
    const value = isRecord(query) ? query[field] : undefined
    if (value === undefined) return fallback
    if (!/^[1-9]\d{0,8}$/.test(String(value))) {
      details.push({ field, message: 'must be a whole number from 1 to 999999999' })
    }
    return Number(value)
  }
  const window = { page: read('page', 1), limit: Math.min(read('limit', pageSize), maxPageSize) }
  if (details.length > 0) throw new ValidationError(invalid(details).message, { details })
  return window
}
