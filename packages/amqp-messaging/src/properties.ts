import { randomUUID } from 'node:crypto'
import type { MessageProperties, Options } from 'amqplib'
import { plainId } from './envelope.js'

export const requestIdHeader = 'x-request-id'
export const attemptsHeader = 'x-attempts'

// amqplib encodes headers in a buffer of 64 KiB, where they can take over twice their JSON's size.
const maxHeaderBytes = 16_384
// CC and BCC would route a copy to further queues; the broker's own headers would pile up.
const neverCopied = /^(B?CC|x-(first-|last-)?death.*|x-(delivery|acquired)-count)$/

export function newProperties(requestId: string | undefined): Options.Publish {
  return {
    persistent: true,
    contentType: 'application/json',
    messageId: randomUUID(),
    timestamp: Math.floor(Date.now() / 1000),
    headers: { [requestIdHeader]: plainId(requestId) },
  }
}

/** amqplib reads bytes that are not UTF-8 as U+FFFD, which can make a text too long to write. */
export function writableProperties(given: MessageProperties): Partial<MessageProperties> {
  const fits = (value: unknown) => typeof value !== 'string' || Buffer.byteLength(value) <= 255
  return Object.fromEntries(Object.entries(given).filter(([, value]) => fits(value)))
}

function jsonOf(header: unknown): string | undefined {
  try {
    return JSON.stringify(header)
  } catch {
    // It nests too deep.
    return undefined
  }
}

/** The headers that a copy can carry. A message that cannot be copied would come back for ever. */
export function copyableHeaders(headers: object = {}): Record<string, unknown> {
  let room = maxHeaderBytes
  const kept = Object.entries(headers).filter((header) => {
    const json = neverCopied.test(header[0]) ? undefined : jsonOf(header)
    if (!json || json.includes('\ufffd') || Buffer.byteLength(json) > room) return false
    room -= Buffer.byteLength(json)
    return true
  })
  return Object.fromEntries(kept)
}
