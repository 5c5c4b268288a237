import { readFileSync } from 'node:fs'
import { unescape as decode } from 'node:querystring'
import { credentials } from 'amqplib'
import { bootError } from './errors.js'

// All of a message's properties travel in one frame, and a larger one ends the connection.
const leastFrameMax = 65_536
const files = new Map([
  ['cacertfile', 'ca'],
  ['certfile', 'cert'],
  ['keyfile', 'key'],
])

/** Checks the broker's URL, and makes up for how amqplib reads it. */
export function resolveAddress(text: unknown) {
  const url = typeof text === 'string' && URL.canParse(text) ? new URL(text) : undefined
  if (!url || !/^amqps?:$/.test(url.protocol) || !url.hostname) {
    throw bootError('option "url" must be an amqp:// or amqps:// URL')
  }
  const { searchParams: query, username, password } = url
  const heartbeat = query.get('heartbeat') ?? '15'
  // Only the heartbeat ends a connection to a frozen broker, so it cannot be turned off.
  if (!/^[1-9]\d{0,3}$/.test(heartbeat)) {
    throw bootError('"heartbeat" in option "url" must be from 1 to 9999 seconds')
  }
  query.set('heartbeat', heartbeat)
  const frameMax = query.get('frameMax')
  if (frameMax !== null && !(/^\d{1,9}$/.test(frameMax) && Number(frameMax) >= leastFrameMax)) {
    throw bootError(`"frameMax" in option "url" must be ${leastFrameMax} or more`)
  }
  // amqplib would read the escapes as Latin-1, and so garble any letter outside ASCII.
  const login: object =
    username || password
      ? { credentials: credentials.plain(decode(username), decode(password)) }
      : {}
  return { url: url.href, login, tls: tlsSettings(url) }
}

/** The TLS parameters of RabbitMQ's URLs, all of which amqplib ignores. */
function tlsSettings({ protocol, searchParams: query }: URL): object {
  const settings: Record<string, unknown> = {}
  for (const [name, value] of query) {
    if (!/ssl|tls|certfile|keyfile|^verify$|^server_name/i.test(name)) continue
    if (/^(|0|false|disabled?|verify_none)$/i.test(value)) continue
    if (protocol !== 'amqps:') throw bootError(`"${name}" in option "url" needs amqps://`)
    const file = files.get(name)
    if (name === 'server_name_indication') settings.servername = value
    else if (file) settings[file] = readPem(name, value)
    // amqps:// always encrypts, and checks the certificate.
    else if (name !== 'verify' && !/^(ssl|tls)$/.test(name)) {
      throw bootError(`"${name}" in option "url" is not supported; use "socketOptions"`)
    }
  }
  return settings
}

function readPem(name: string, path: string): Buffer {
  try {
    return readFileSync(path)
  } catch (cause) {
    throw bootError(`the "${name}" in option "url" cannot be read`, 'INVALID_OPTION', cause)
  }
}
