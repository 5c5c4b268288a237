import { type Cipher, createCipheriv, createDecipheriv } from 'node:crypto'
import { invalidError } from '../errors.js'
import type { Place } from './entry.js'

/**
 * Places as clients get them. They are encrypted, since the gap between two plain positions would
 * count the writes of other callers. A place is exactly one block, so it needs no mode.
 */
export class Tokens {
  readonly #seal: Pick<Cipher, 'update'>
  readonly #open: Pick<Cipher, 'update'>

  constructor(hexKey: string) {
    const key = Buffer.from(hexKey, 'hex')
    this.#seal = createCipheriv('aes-128-ecb', key, null).setAutoPadding(false)
    this.#open = createDecipheriv('aes-128-ecb', key, null).setAutoPadding(false)
  }

  write({ position, mark }: Place): string {
    const block = Buffer.from(position.toString(16).padStart(16, '0') + mark, 'hex')
    return this.#seal.update(block).toString('base64url')
  }

  /** Another log's token gives a place that this log does not have. */
  read(token: unknown, parameter: string): Place {
    if (typeof token !== 'string' || !/^[\w-]{22}$/.test(token)) {
      throw invalidError(parameter, 'is not a position that this server gave')
    }
    const block = this.#open.update(Buffer.from(token, 'base64url')).toString('hex')
    const position = Math.min(Number.parseInt(block.slice(0, 16), 16), Number.MAX_SAFE_INTEGER)
    return { position, mark: block.slice(16) }
  }
}
