import { createHash, randomBytes, timingSafeEqual } from 'node:crypto'
import { crc32 } from 'node:zlib'

export const randomHex = (bytes: number) => randomBytes(bytes).toString('hex')

/** Enough for our own secrets, which are random and too long to guess. */
export const digest = (text: string) => createHash('sha256').update(text).digest('base64url')

export function sameDigest(one: string, other: string): boolean {
  return one.length === other.length && timingSafeEqual(Buffer.from(one), Buffer.from(other))
}

const checksum = (text: string) => crc32(text).toString(16).padStart(8, '0')

/**
 * `<prefix>`, then in hex a 16-byte head, 24 random bytes and a CRC-32. The checksum lets a
 * scanner confirm a find, and lets us refuse a mistyped secret without asking the store.
 */
function secretFormat(prefix: string) {
  const shape = new RegExp(`^${prefix}[0-9a-f]{88}$`)
  return {
    prefix,
    create(head = randomHex(16)): string {
      const body = prefix + head + randomHex(24)
      return body + checksum(body)
    },
    headOf(text: unknown): string | undefined {
      if (typeof text !== 'string' || !shape.test(text)) return undefined
      if (checksum(text.slice(0, -8)) !== text.slice(-8)) return undefined
      return text.slice(prefix.length, prefix.length + 32)
    },
  }
}

export const apiKeyFormat = secretFormat('pck1_')
export const apiSecretFormat = secretFormat('pcs1_')
export const refreshTokenFormat = secretFormat('pcr1_')
