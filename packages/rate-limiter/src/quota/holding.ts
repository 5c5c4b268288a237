import { LONGEST_SPAN } from '@portcullis/common/duration'
import { type Action, isSlot, type Verdict } from '../stores/contract.js'
import type { Decision, Guard } from '../stores/guard.js'
import type { Claim } from './claims.js'

/** What an admitted caller holds: slots to keep alive and free, and points that can go back. */
export class Holding {
  private held: Claim[]
  private heartbeat: NodeJS.Timeout | undefined

  constructor(
    private readonly guard: Guard,
    private readonly alive: Set<Holding>,
    claims: Claim[],
    private readonly decision: Decision,
  ) {
    this.held = claims.map((claim, index) => ({
      ...claim,
      receipt: (decision.verdicts[index] as Verdict).receipt,
    }))
    const slots = this.held.filter(isSlot)
    if (slots.length === 0 || decision.source === 'nobody') return
    if (guard.store.local || decision.source === 'fallback') {
      // A slot in memory dies with its process, so it needs no lease.
      void this.send(
        'renew',
        slots.map((slot) => ({ ...slot, duration: LONGEST_SPAN })),
      )
      return
    }
    const every = Math.min(...slots.map((slot) => slot.duration)) / 3
    this.heartbeat = setInterval(() => this.send('renew', slots), every).unref()
    alive.add(this)
  }

  /** Frees the slots, and gives back the points of the claims that `refunds` picks. */
  async settle(refunds: (claim: Claim) => boolean) {
    clearInterval(this.heartbeat)
    this.alive.delete(this)
    const returned = this.held.filter((claim) => isSlot(claim) || refunds(claim))
    this.held = this.held.filter((claim) => !returned.includes(claim))
    if (returned.length > 0) await this.send('refund', returned)
  }

  private async send(action: Action, claims: Claim[]) {
    if (this.decision.source === 'fallback') this.guard.fallback.decide(action, claims)
    // In an outage the points stay spent, and the slots are freed when it ends.
    if (this.decision.source === 'store') await this.guard.decide(action, claims, 'allow')
  }
}
