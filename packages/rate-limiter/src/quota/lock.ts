import { randomUUID } from 'node:crypto'
import { anything } from '@portcullis/common/checks'
import { LONGEST_TIMER } from '@portcullis/common/duration'
import { checkOptions, object, text, toMilliseconds } from '../checks.js'
import { locked } from '../errors.js'
import { type Charge, requireFeature } from '../stores/contract.js'
import type { Guard } from '../stores/guard.js'
import type { Lock, LockOptions } from './types.js'
import { ADMITTED, POLL, type WaitingRoom } from './waiting.js'

/** A lock is a single slot that nobody renews. */
export async function takeLock(
  guard: Guard,
  room: WaitingRoom,
  key: string,
  options: LockOptions,
): Promise<Lock> {
  text(key, 'lock: key')
  checkOptions(options, { ttl: anything, maxWait: anything, signal: object }, 'lock: ')
  requireFeature(guard.store, 'concurrency caps and locks', 'lock')
  const maxWait = toMilliseconds(options.maxWait ?? 0, 'lock: maxWait', 0, LONGEST_TIMER)
  const slot: Charge = {
    bucket: 'lock',
    key,
    algorithm: 'concurrency',
    points: 1,
    duration: toMilliseconds(options.ttl, 'lock: ttl'),
    cost: 1,
    block: 0,
    receipt: randomUUID(),
  }
  // A lock that only this process knows of is no lock, so an outage always refuses.
  const succeeds = async (action: 'take' | 'renew') =>
    (await guard.decide(action, [slot], 'refuse')).verdicts[0]?.wait === 0

  let taken = false
  await room.wait(`lock\n${key}`, maxWait, options.signal, async () => {
    taken = await succeeds('take')
    return taken ? ADMITTED : POLL
  })
  if (!taken) throw locked()
  return {
    extend: () => succeeds('renew'),
    async release() {
      await guard.decide('refund', [slot], 'allow')
    },
  }
}
