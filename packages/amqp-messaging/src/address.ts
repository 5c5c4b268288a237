import { unescape as decode } from 'node:querystring'
import { credentials } from 'amqplib'
import { bootError } from './errors.js'

// All of a message's properties travel in one frame, and a larger one ends the connection.
const leastFrameMax = 65_536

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
  return { url: url.href, login }
}
