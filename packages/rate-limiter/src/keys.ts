import { createHash } from 'node:crypto'
import { isIPv4 } from 'node:net'
import { normalizeIP } from '@fastify/rate-limit'

const LONGEST_KEY = 128
const REMEMBERED_ADDRESSES = 5000
const WITH_PORT = /^\[(.+)\](?::\d+)?$|^([^:]+):\d+$/

export const digest = (value: string) => createHash('sha256').update(value).digest('hex')

/** Keys come from callers, so their stored size is capped. `#` marks a digest. */
export const boundedKey = (key: string) =>
  key.length > LONGEST_KEY || key.startsWith('#') ? `#${digest(key)}` : key

export type AddressReader = (address: string | undefined) => string

/** One spelling per client: no port, zone or IPv4 mapping, and IPv6 cut to its subnet. */
export function addressReader(ipv6Subnet = 64): AddressReader {
  // Parsing IPv6 costs more than all the rest of a decision.
  const known = new Map<string, string>()
  return (address) => {
    // A closed or Unix socket has no address.
    if (!address) return 'unknown'
    if (!address.includes(':')) return address
    let normal = known.get(address)
    if (normal !== undefined) return normal
    if (address.length > LONGEST_KEY) return 'unknown'
    const match = WITH_PORT.exec(address)
    const bare = (match?.[1] ?? match?.[2] ?? address).replace(/%.*/, '')
    const mapped = bare.startsWith('::ffff:') && isIPv4(bare.slice(7))
    normal = mapped ? bare.slice(7) : normalizeIP(bare, ipv6Subnet)
    if (known.size >= REMEMBERED_ADDRESSES) known.clear()
    known.set(address, normal)
    return normal
  }
}

/** Names a route so that its HEAD, and its twin with a trailing slash, are the same route. */
export function routeName(method: string | string[], url: string) {
  const methods = [method].flat()
  const reads = methods.includes('GET') || methods.includes('HEAD')
  return `${reads ? 'GET' : methods.join(',')} ${url.replace(/(?<=.)\/$/, '')}`
}
