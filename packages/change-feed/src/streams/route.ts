import type { ExtensionHost } from '@portcullis/crud-resource'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { optionError } from '../errors.js'
import type { Place } from '../log/entry.js'
import type { Source } from '../log/source.js'
import { eventMaker } from './events.js'
import type { Hub } from './hub.js'

interface Gate {
  recheckAccess?(reply: FastifyReply): Promise<void>
}

const eventStream = 'text/event-stream'

const description = `Server-sent events for the records that pass the filters.

- \`ready\` comes first.
- \`created\` and \`updated\` have the data \`{ id, record }\`. A record that comes to pass the filters is \`updated\`.
- \`deleted\` and \`left\` have the data \`{ id }\`. A record has left when it no longer passes the filters, or is no longer the caller's to see.
- \`reset\` says that the position cannot be resumed, or that changes went by before the stream knew of the caller's new access: read the records again. The stream goes on from the present.

Each event's id is a position. Send the last one as \`Last-Event-ID\` or \`after\` to resume, with nothing missed or repeated.`

function streamSchema(host: ExtensionHost) {
  const position = { type: 'string', description: 'The id of the last event that was received' }
  const { after: onField, ...filters } = host.filterSchemas()
  const properties = { ...filters, ...(onField && { 'after[eq]': onField }), after: position }
  return {
    summary: `Follow changes to ${host.model.name}`,
    description,
    querystring: { type: 'object', properties },
    headers: { type: 'object', properties: { 'last-event-id': position } },
    response: {
      200: {
        description: 'A stream that stays open',
        content: { [eventStream]: { schema: { type: 'string' } } },
      },
    },
  }
}

export function addStreamRoute(host: ExtensionHost, source: Source, hub: Hub): void {
  const { scope, records } = host
  const { reader, log } = source
  const gate = scope as Gate
  const readQuery = host.queryReader([], ['after'])
  const events = eventMaker(host.model.name, log.tokens, records.withoutSecrets)
  scope.addHook('onReady', async () => {
    if (!('accessMatrix' in scope) || gate.recheckAccess) return
    throw optionError('a stream must run the gate again; update @portcullis/rbac-bouncers')
  })

  /** A browser that reconnects keeps its URL, so the header is the later of the two. */
  function givenPlace({ headers, url }: FastifyRequest): Place | undefined {
    if (headers['last-event-id']) return log.tokens.read(headers['last-event-id'], 'Last-Event-ID')
    const given = url.includes('?') && new URLSearchParams(url.slice(url.indexOf('?'))).get('after')
    return given ? log.tokens.read(given, 'after') : undefined
  }

  async function startFor(place: Place | undefined): Promise<Place | 'lost' | undefined> {
    await source.flush()
    await source.read()
    if (!place || reader.isAt(place)) return place
    return (await reader.after(place)).length > 0 ? place : 'lost'
  }

  async function handler(request: FastifyRequest, reply: FastifyReply) {
    const query = readQuery(request.url)
    const place = givenPlace(request)
    const release = hub.reserve(request)
    try {
      const checkedAt = performance.now()
      const view = await records.view(request, query)
      // An empty stream has a browser try again, which an error would not.
      const start = hub.isClosing ? undefined : await startFor(place)
      reply.type(`${eventStream}; charset=utf-8`)
      reply.headers({ 'cache-control': 'no-store, no-transform', 'x-accel-buffering': 'no' })
      // Or else the connection would outlast the stream, and hold up a shutdown.
      if (request.raw.httpVersionMajor === 1) reply.header('connection', 'close')
      if (hub.isClosing || request.raw.socket?.destroyed) {
        release()
        return reply.send(': closing\n\n')
      }
      async function recheck() {
        await gate.recheckAccess?.(reply)
        return records.view(request, query)
      }
      const stream = hub.open({ reply, source, events, view, checkedAt, recheck })
      stream.once('close', release)
      // Also if a hook sends something else in its place.
      reply.raw.once('close', () => stream.destroy())
      stream.begin(start)
      return reply.send(stream)
    } catch (error) {
      release()
      throw error
    }
  }

  host.route({
    method: 'GET',
    url: '/changes',
    like: 'find',
    name: 'follow',
    exposeHeadRoute: false,
    config: { compress: false },
    schema: streamSchema(host),
    handler,
  })
}
