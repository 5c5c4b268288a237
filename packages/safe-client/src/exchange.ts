import { isJsonType } from './body.js'
import { ClientError, HttpError } from './errors.js'
import type { Settings } from './options.js'
import { follow } from './redirects.js'

interface Exchange {
  url: URL
  init: RequestInit & { method: string }
  timeout: number
}

export interface Answer {
  status: number
  headers: Headers
  body: unknown
}

async function readBytes(response: Response, limit: number): Promise<Blob> {
  const chunks: Uint8Array<ArrayBuffer>[] = []
  const reader = response.body?.getReader()
  let size = 0
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length
    if (size > limit) {
      await reader?.cancel()
      throw new ClientError('RESPONSE_TOO_LARGE', `The response has more than ${limit} bytes`)
    }
    chunks.push(next.value)
  }
  return new Blob(chunks, { type: response.headers.get('content-type') ?? '' })
}

/** JSON is parsed, text is a string, nothing is undefined, and anything else is a Blob. */
async function parseBody(bytes: Blob, mustParse: boolean): Promise<unknown> {
  if (bytes.size === 0) return undefined
  const isJson = isJsonType(bytes.type)
  if (!isJson && !bytes.type.startsWith('text/')) return bytes
  try {
    const charset = /charset="?([\w-]+)/.exec(bytes.type)?.[1]
    const text = new TextDecoder(charset, { fatal: true }).decode(await bytes.arrayBuffer())
    return isJson ? JSON.parse(text) : text
  } catch (cause) {
    if (!mustParse) return bytes
    throw new ClientError('INVALID_RESPONSE', `The response is not valid ${bytes.type}`, 502, cause)
  }
}

/** One try: sends, reads the whole body in time, and throws unless the answer is a success. */
export async function exchange(
  { fetch, maxResponseBytes }: Settings,
  { url, init, timeout }: Exchange,
): Promise<Answer> {
  // Without the query, which may hold a secret.
  const what = `${init.method} ${url.origin}${url.pathname}`
  const controller = new AbortController()
  const timer = setTimeout(() => {
    controller.abort(new ClientError('TIMEOUT', `${what} took more than ${timeout} ms`, 504))
  }, timeout)
  const abort = () => controller.abort(init.signal?.reason)
  if (init.signal?.aborted) abort()
  init.signal?.addEventListener('abort', abort)

  try {
    const response = await follow(fetch, url, { ...init, signal: controller.signal })
    const { status, headers, ok } = response
    const body = await parseBody(await readBytes(response, maxResponseBytes), ok)
    if (ok || status === 304) return { status, headers, body }
    throw new HttpError({ status, headers, body })
  } catch (error) {
    if (error instanceof ClientError) throw error
    controller.signal.throwIfAborted()
    throw new ClientError('NETWORK_ERROR', `${what} failed`, 502, error)
  } finally {
    clearTimeout(timer)
    init.signal?.removeEventListener('abort', abort)
  }
}
