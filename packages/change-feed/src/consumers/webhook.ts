import { createHmac } from 'node:crypto'
import { optionError } from '../errors.js'
import { checks } from '../options.js'
import type { ChangeHandler } from './change.js'
import type { ConsumerOptions } from './options.js'

export interface WebhookOptions extends ConsumerOptions {
  /** From your code or settings. Never take it from a caller. */
  url: string
  /** `whsec_` and a key in Base64. While you replace one, list both. */
  secret: string | readonly string[]
  /** More headers, such as the endpoint's own credentials. Default: none. */
  headers?: Record<string, string>
}

// These errors never show the value, which may be a secret.

function readKeys(name: string, secret: unknown): Buffer[] {
  const keys = [secret].flat().map((each) => {
    const [, encoded = ''] = /^whsec_([A-Za-z\d+/]+={0,2})$/.exec(String(each)) ?? []
    return Buffer.from(encoded, 'base64')
  })
  if (keys.length > 0 && keys.every(({ length }) => length >= 16)) return keys
  throw optionError(`${name}: secret must be whsec_ and at least 16 bytes in Base64`)
}

function readUrl(name: string, given: unknown): URL {
  const url = typeof given === 'string' && URL.canParse(given) ? new URL(given) : undefined
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url
  throw optionError(`${name}: url must be http:// or https://, with any credentials in headers`)
}

const ownHeader =
  /^(content-(type|length)|transfer-encoding|connection|host|webhook-(id|timestamp|signature))$/i

function readHeaders(name: string, given: Record<string, string> = {}): Headers {
  checks.object(given, `${name}: headers`)
  for (const [header, value] of Object.entries(given)) {
    if (typeof value !== 'string') throw optionError(`${name}: headers.${header} must be text`)
    if (ownHeader.test(header))
      throw optionError(`${name}: headers.${header} is set for each delivery`)
  }
  try {
    return new Headers(given)
  } catch {
    throw optionError(`${name}: headers must be valid names and values`)
  }
}

/** A consumer that posts each change, signed as Standard Webhooks says. */
export function webhook(name: string, given: WebhookOptions): [ConsumerOptions, ChangeHandler] {
  checks.object(given, `${name}: options`)
  const { url: address, secret, headers: more, retry = {}, timeout = '10s', ...options } = given
  checks.object(retry, `${name}: retry`)
  const url = readUrl(name, address)
  const keys = readKeys(name, secret)
  const fixed = readHeaders(name, more)
  fixed.set('content-type', 'application/json')

  const post: ChangeHandler = async ({ changeId, resource, type, at, id, record }, { signal }) => {
    const data = record ? { id, record } : { id }
    const body = JSON.stringify({ type: `${resource}.${type}`, timestamp: at, data })
    const seconds = String(Math.floor(Date.now() / 1000))
    const sign = (key: Buffer) =>
      `v1,${createHmac('sha256', key).update(`${changeId}.${seconds}.${body}`).digest('base64')}`
    const headers = new Headers(fixed)
    headers.set('webhook-id', changeId)
    headers.set('webhook-timestamp', seconds)
    headers.set('webhook-signature', keys.map(sign).join(' '))
    const reply = await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal })
    await reply.body?.cancel().catch(() => {})
    if (!reply.ok) throw new Error(`The endpoint answered ${reply.status}`)
  }
  return [{ ...options, timeout, retry: { ...retry, attempts: retry.attempts ?? 20 } }, post]
}
