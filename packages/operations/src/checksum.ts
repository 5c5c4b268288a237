import { createHash, createHmac, timingSafeEqual } from 'node:crypto'
import { isRecord } from '@portcullis/common/values'

async function canonical(value: unknown): Promise<string> {
  if (value instanceof Blob) {
    const bytes = new Uint8Array(await value.arrayBuffer())
    return `"${createHash('sha256').update(bytes).digest('hex')}"`
  }
  if (Array.isArray(value)) return `[${await Promise.all(value.map(canonical))}]`
  if (!isRecord(value)) return JSON.stringify(value) ?? 'null'
  if (typeof value.toJSON === 'function') return canonical(value.toJSON())
  const keys = Object.keys(value).filter((key) => value[key] !== undefined)
  const members = keys
    .sort()
    .map(async (key) => `${JSON.stringify(key)}:${await canonical(value[key])}`)
  return `{${await Promise.all(members)}}`
}

/**
 * The checksum that an HTTP call must carry: the SHA-256, or with a secret the HMAC-SHA-256, in
 * hexadecimal, of the operation's name, a line feed, and the input as JSON with sorted keys.
 */
export async function inputChecksum(name: string, input: object, secret?: string): Promise<string> {
  const hash = secret === undefined ? createHash('sha256') : createHmac('sha256', secret)
  return hash.update(`${name}\n${await canonical(input)}`).digest('hex')
}

export function sameChecksum(given: string, expected: string): boolean {
  const [left, right] = [Buffer.from(given.toLowerCase()), Buffer.from(expected)]
  return left.length === right.length && timingSafeEqual(left, right)
}
