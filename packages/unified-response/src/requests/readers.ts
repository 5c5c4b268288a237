import type { FastifyInstance, FastifyRequest } from 'fastify'

/**
 * What reads a route's body: a parser that wants `text`; one of `json`, which also copes with a
 * byte-order mark; something that wants the `bytes` as they were sent; or a `proxy`.
 */
export type Reader = 'text' | 'json' | 'bytes' | 'proxy'

const mergePatch = 'application/merge-patch+json'

interface Parsers {
  getParser?(type: string): { asString: boolean; asBuffer: boolean; fn: () => unknown } | undefined
}

/** Fastify has no public way to ask which parser a request will get. */
export function readerFinder(app: FastifyInstance) {
  const key = Object.getOwnPropertySymbols(app).find(
    ({ description }) => description === 'fastify.contentTypeParser',
  )
  return (request: FastifyRequest, type: string): Reader => {
    const { server } = request
    const parsers = key && (Reflect.get(server, key) as Parsers)
    const parser = parsers?.getParser?.(type)
    if (!parser) return 'text'
    // Fastify's own, and the copy of it in fastify-raw-body.
    if (parser.asString) return /defaultJsonParser$/i.test(parser.fn.name) ? 'json' : 'text'
    if (!parser.asBuffer) return server.hasReplyDecorator('from') ? 'proxy' : 'bytes'
    // One that was added for JSON's patch type too, as a resource's is, is there to parse JSON.
    const parsesJson =
      parsers?.getParser?.(mergePatch)?.fn === parser.fn && server.hasContentTypeParser(mergePatch)
    return parsesJson ? 'text' : 'bytes'
  }
}
