import { rateLimited, seconds } from '../errors.js'
import type { Verdict } from '../stores/contract.js'
import type { Claim } from './claims.js'
import type { Standing } from './types.js'

export interface Outcome extends Standing {
  /** The claim that has to wait longest. */
  obstacle: Claim | undefined
}

/** Sums verdicts up, with the header fields of draft-ietf-httpapi-ratelimit-headers. */
export function summarise(claims: Claim[], verdicts: Verdict[]): Outcome {
  const outcome: Outcome = {
    allowed: true,
    remaining: Number.POSITIVE_INFINITY,
    retryAfterMs: 0,
    quotas: [],
    headers: {},
    obstacle: undefined,
  }
  let policy = ''
  let state = ''
  claims.forEach((claim, index) => {
    const { wait, remaining, reset } = verdicts[index] as Verdict
    const { key, points, rule } = claim
    const needed = wait > 0 && claim.cost > points ? Number.POSITIVE_INFINITY : wait
    if (needed > outcome.retryAfterMs) {
      outcome.allowed = false
      outcome.retryAfterMs = needed
      outcome.obstacle = claim
    }
    outcome.remaining = Math.min(outcome.remaining, remaining)
    outcome.quotas.push({ name: rule.name, key, limit: points, remaining, resetMs: reset })
    const item = `${index > 0 ? ', ' : ''}"${rule.name}"`
    if (claim.algorithm === 'concurrency') {
      policy += `${item};q=${points};qu="concurrent-requests"`
      state += `${item};r=${remaining}`
    } else {
      policy += `${item};q=${points};w=${seconds(claim.duration)}`
      state += `${item};r=${remaining};t=${seconds(wait > 0 ? wait : reset)}`
    }
  })
  if (claims.length > 0) outcome.headers = { 'ratelimit-policy': policy, ratelimit: state }
  if (!outcome.allowed && Number.isFinite(outcome.retryAfterMs)) {
    outcome.headers['retry-after'] = `${seconds(outcome.retryAfterMs)}`
  }
  return outcome
}

export function refusalFor({ obstacle, retryAfterMs, headers }: Outcome) {
  const { rule, cost, points } = obstacle as Claim
  if (!Number.isFinite(retryAfterMs)) {
    return rateLimited(
      `The cost of ${cost} is above the ${points} of quota '${rule.name}'`,
      headers,
    )
  }
  const wait = seconds(retryAfterMs)
  const message = `Quota '${rule.name}' exceeded, retry in ${wait} second${wait === 1 ? '' : 's'}`
  return rateLimited(message, headers, retryAfterMs)
}

export const publicPart = ({ obstacle: _, ...standing }: Outcome): Standing => standing
