import type { FastifyBaseLogger } from 'fastify'
import type { MaybePromise } from './auth.js'
import { unavailable } from './errors.js'
import type { Revocation } from './stores/contract.js'
import type { CallStore } from './stores/guard.js'

/** A credential, as far as revoking goes. */
export interface Revocable {
  /** It is revoked for good if any of these is listed. */
  subjects: string[]
  /** It is also revoked if this subject was listed at or after `issuedAt`. */
  holder: string | undefined
  issuedAt: number
  /** The version of the list in which it was last found clear. */
  clearAt: number
}

const pollInterval = 250
const trustedFor = 900
const capacity = 100_000

/**
 * This instance's copy of the store's revocation list, so that checking a credential needs no
 * round trip. It is polled and not pushed: a missed message goes unnoticed, a missed poll does not.
 * A copy that is too old is never used; the check then waits for the store, or fails.
 */
export class Revocations {
  readonly #call: CallStore
  readonly #local: boolean
  readonly #log: FastifyBaseLogger
  readonly #listed = new Map<string, { at: number; expiresAt: number }>()
  #version = 0
  #cursor = ''
  /** When the last complete read began: all that was written before then is in the copy. */
  #readAt = Number.NEGATIVE_INFINITY
  #reading: Promise<void> | undefined
  /** Until then the copy lacks entries that did not fit, and each check asks the store. */
  #incompleteUntil = 0
  #sweptAt = 0
  #failing = false
  #timer: NodeJS.Timeout | undefined

  constructor(call: CallStore, local: boolean, log: FastifyBaseLogger) {
    this.#call = call
    this.#local = local
    this.#log = log
  }

  /** Never rejects: an app may start while its store is down. */
  async start(): Promise<void> {
    this.#timer = setInterval(() => this.#poll(), pollInterval).unref()
    await this.#poll()
  }

  stop(): void {
    clearInterval(this.#timer)
  }

  isRevoked(credential: Revocable): MaybePromise<boolean> {
    if (!this.#local) {
      const needed = performance.now() - trustedFor
      if (this.#readAt < needed) return this.#catchUp(needed).then(() => this.#check(credential))
    }
    return this.#check(credential)
  }

  async add(subject: string, ttl: number, at = Date.now()): Promise<void> {
    const revocation = { subject, at, ttl: Math.max(1, Math.ceil(ttl)) }
    await this.#call((store) => store.addRevocation(revocation))
    this.#note(revocation)
  }

  /** Now, or just after the user's last revocation if this clock has not passed that yet. */
  async nextMoment(userId: string): Promise<number> {
    const last = await this.#call((store) => store.getRevocation(`user:${userId}`))
    return Math.max(Date.now(), (last ?? 0) + 1)
  }

  /** Asks the store, where a second's delay is too much. */
  async isRevokedInStore({ subjects, holder, issuedAt }: Omit<Revocable, 'clearAt'>) {
    const ask = (subject: string) => this.#call((store) => store.getRevocation(subject))
    const [holderAt, ...others] = await Promise.all([
      holder === undefined ? undefined : ask(holder),
      ...subjects.map(ask),
    ])
    return (holderAt !== undefined && holderAt >= issuedAt) || others.some((at) => at !== undefined)
  }

  #check(credential: Revocable): MaybePromise<boolean> {
    if (this.#incompleteUntil > 0) return this.isRevokedInStore(credential)
    if (credential.clearAt === this.#version) return false
    for (const subject of credential.subjects) if (this.#listed.has(subject)) return true
    const holder = credential.holder === undefined ? undefined : this.#listed.get(credential.holder)
    if (holder && holder.at >= credential.issuedAt) return true
    credential.clearAt = this.#version
    return false
  }

  async #catchUp(needed: number): Promise<void> {
    // A read that is under way may have begun too early; the one after it cannot have.
    await this.#read()
    if (this.#readAt < needed) await this.#read()
    if (this.#readAt < needed) throw unavailable('The credential store')
  }

  #read(): Promise<void> {
    this.#reading ??= this.#readPages().finally(() => {
      this.#reading = undefined
    })
    return this.#reading
  }

  async #readPages(): Promise<void> {
    for (;;) {
      const began = performance.now()
      const page = await this.#call((store) => store.readRevocations(this.#cursor))
      for (const revocation of page.revocations) this.#note(revocation)
      this.#cursor = page.cursor
      if (page.more) continue
      this.#readAt = began
      return
    }
  }

  async #poll(): Promise<void> {
    if (this.#reading) return
    this.#sweep()
    try {
      await this.#read()
      if (this.#failing) this.#log.info('The credential store answers again')
      this.#failing = false
    } catch (error) {
      if (!this.#failing) this.#log.error({ err: error }, 'Cannot read the revocation list')
      this.#failing = true
    }
  }

  #note({ subject, at, ttl }: Revocation): void {
    const known = this.#listed.get(subject)
    const expiresAt = Math.max(Date.now() + ttl, known?.expiresAt ?? 0)
    this.#version++
    if (known || this.#listed.size < capacity) {
      this.#listed.set(subject, { at: Math.max(at, known?.at ?? 0), expiresAt })
    } else {
      this.#incompleteUntil = Math.max(this.#incompleteUntil, expiresAt)
    }
  }

  #sweep(): void {
    const now = Date.now()
    if (now - this.#sweptAt < 10_000) return
    this.#sweptAt = now
    if (this.#incompleteUntil < now) this.#incompleteUntil = 0
    for (const [subject, entry] of this.#listed) {
      if (entry.expiresAt <= now) this.#listed.delete(subject)
    }
  }
}
