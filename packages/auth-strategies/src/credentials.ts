import { isUtf8 } from 'node:buffer'
import { refusal } from './errors.js'

/** What follows the scheme in an Authorization header, or nothing for another scheme. */
export function afterScheme(header: string, scheme: 'bearer' | 'basic'): string | undefined {
  const next = header[scheme.length]
  if (next !== ' ' && next !== '\t' && next !== undefined) return undefined
  if (header.slice(0, scheme.length).toLowerCase() !== scheme) return undefined
  return header.slice(scheme.length).trim()
}

export function decodeBasic(encoded: string): { username: string; password: string } {
  if (/^[A-Za-z0-9+/]+={0,2}$/.test(encoded)) {
    const bytes = Buffer.from(encoded, 'base64')
    // `btoa` and some HTTP libraries send Latin-1 whatever the challenge asks for.
    const text = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1')
    const colon = text.indexOf(':')
    if (colon >= 0) return { username: text.slice(0, colon), password: text.slice(colon + 1) }
  }
  throw refusal('invalid', 'Basic credentials must be username:password in base64')
}

/** Reads the header itself, so that no cookie plugin has to run first. */
export function readCookie(header: string, name: string): string | undefined {
  for (const pair of header.split(';')) {
    const equals = pair.indexOf('=')
    if (equals < 0 || pair.slice(0, equals).trim() !== name) continue
    const value = pair.slice(equals + 1).trim()
    return (value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1) : value) || undefined
  }
  return undefined
}
