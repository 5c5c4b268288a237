import { hostname } from 'node:os'
import { codedError } from './errors.js'
import type { Settings } from './options.js'

/** The body of every message, as services built on api-ms-framework write it. */
export interface Envelope {
  origin_ms_name: string
  origin_host_name: string
  origin_full_name: string
  /** A service's name; `*` for an event. */
  recipient: string
  operation_type: string
  correlation_id?: string | undefined
  error?: { requeued: boolean; code: string; content: unknown } | undefined
  payload: unknown
}

export type Contents = Omit<Envelope, `origin_${string}`>

const utf8 = new TextDecoder('utf-8', { fatal: true })
const host = hostname()

export function encode({ service, maxMessageBytes }: Settings, contents: Contents): Buffer {
  const envelope: Envelope = {
    origin_ms_name: service,
    origin_host_name: host,
    origin_full_name: `${service}@${host}`,
    ...contents,
    payload: contents.payload ?? null,
  }
  const body = Buffer.from(JSON.stringify(envelope))
  if (body.length <= maxMessageBytes) return body
  throw codedError(413, 'PAYLOAD_TOO_LARGE', `A message may have at most ${maxMessageBytes} bytes`)
}

export function decode({ maxMessageBytes }: Settings, body: Buffer): Envelope {
  const malformed = (why: string) => codedError(400, 'MALFORMED_MESSAGE', `The message ${why}`)
  if (body.length > maxMessageBytes) throw malformed(`has more than ${maxMessageBytes} bytes`)
  let envelope: Envelope | null
  try {
    envelope = JSON.parse(utf8.decode(body))
  } catch {
    throw malformed('is not JSON in UTF-8')
  }
  for (const field of ['operation_type', 'origin_ms_name'] as const) {
    if (typeof envelope?.[field] !== 'string') throw malformed(`has no "${field}"`)
  }
  return envelope as Envelope
}

/** Another service's text goes into our logs and headers only if it is short and plain. */
export function plainId(value: unknown): string | undefined {
  return typeof value === 'string' && /^[\x21-\x7e]{1,200}$/.test(value) ? value : undefined
}
