import { IncomingMessage } from 'node:http'
import { Readable } from 'node:stream'
import type { FastifyInstance, FastifyRequest, preParsingHookHandler } from 'fastify'
import { HttpError } from '../errors/classes.js'
import { JsonText } from './json-text.js'
import { type Reader, readerFinder } from './readers.js'

type Source = Readable & { receivedEncodedLength?: number }

const jsonType = /^\s*[\w.+-]+\/([\w.+-]+\+)?json\s*(;|$)/i
const charsetParameter = /;\s*charset\s*=\s*"?([^";\s]+)/i

/** Works on the stream, so it holds whichever parser reads the body afterwards. */
export function checkJsonBodies(app: FastifyInstance, maxDepth: number): void {
  const readerOf = readerFinder(app)

  function checked(request: FastifyRequest, payload: Source): Source {
    const { headers } = request
    const type = headers['content-type']
    if (type === undefined || !jsonType.test(type)) return payload
    const reader = readerOf(request, type)
    // The body is for the server behind it to judge.
    if (reader === 'proxy') return payload
    // Many clients announce JSON on every request, and Fastify refuses that with no body.
    if (isEmpty(request)) {
      delete headers['content-type']
      return payload
    }
    const charset = charsetParameter.exec(type)?.[1]?.toLowerCase() ?? 'utf-8'
    // The parser gets UTF-8, and must not decode it again by the sender's charset.
    if (charset !== 'utf-8' && reader !== 'bytes') {
      headers['content-type'] = `${type.split(';', 1)[0]}; charset=utf-8`
    }
    return new CheckedBody(payload, new JsonText(charset, maxDepth, reader === 'json'), reader)
  }

  app.addHook('preParsing', (request, _reply, payload, done) => {
    done(null, isCompressed(request) ? payload : checked(request, payload))
  })

  // A compressed body has to wait for the hook that inflates it, which is the route's own.
  const afterInflating: preParsingHookHandler = (request, _reply, payload, done) => {
    const type = request.headers['content-type'] ?? ''
    if (!isCompressed(request) || !jsonType.test(type) || readerOf(request, type) === 'proxy')
      done()
    else if (payload !== request.raw) done(null, checked(request, payload))
    else done(new HttpError(415, 'This route does not take a compressed body'))
  }
  app.addHook('onRoute', (route) => {
    if (route.method === 'GET' || route.method === 'HEAD') return
    route.preParsing = [route.preParsing ?? [], afterInflating].flat()
  })
}

function isEmpty({ headers, raw }: FastifyRequest): boolean {
  const length = headers['content-length']
  if (length !== undefined) return length === '0'
  // HTTP/2 and `inject` need neither header for a body.
  return raw instanceof IncomingMessage && headers['transfer-encoding'] === undefined
}

function isCompressed(request: FastifyRequest): boolean {
  const encoding = request.headers['content-encoding']
  return encoding !== undefined && /gzip|deflate|br|zstd|compress/i.test(encoding)
}

/** Reads nothing until a parser does, so a request that is refused first costs no reading. */
class CheckedBody extends Readable {
  /** Fastify compares this with `Content-Length`. */
  receivedEncodedLength = 0
  #started = false

  constructor(
    private readonly source: Source,
    private readonly text: JsonText,
    private readonly reader: Reader,
  ) {
    super()
    // Fastify stops listening at the body limit, and an error with no listener ends the process.
    this.on('error', () => {})
  }

  override _read(): void {
    if (!this.#started) {
      this.#started = true
      this.source.on('data', (chunk: Buffer | string) => {
        this.#take(typeof chunk === 'string' ? Buffer.from(chunk) : chunk)
      })
      this.source.on('end', () => this.#take())
      this.source.on('error', (error) => this.destroy(error))
    }
    this.source.resume()
  }

  /** A fault leaves the source open, since closing it would take the reply's socket too. */
  #take(chunk?: Buffer): void {
    if (this.destroyed) return
    this.receivedEncodedLength =
      this.source.receivedEncodedLength ?? this.receivedEncodedLength + (chunk?.length ?? 0)
    try {
      const text = this.text.decode(chunk)
      const passed = this.reader === 'bytes' ? chunk : text
      if (passed?.length && !this.push(passed) && chunk !== undefined) this.source.pause()
      if (chunk === undefined) this.push(null)
    } catch (error) {
      this.destroy(error as Error)
    }
  }
}
