import { setTimeout as sleep } from 'node:timers/promises'

/** Polls until `condition` gives something truthy, and returns that. A throw counts as "not yet". */
export async function waitFor<Value>(
  condition: () => Value | Promise<Value>,
  { timeout = 15_000, interval = 20, what = condition.toString() } = {},
): Promise<NonNullable<Value>> {
  const deadline = performance.now() + timeout
  let cause: unknown
  do {
    try {
      const value = await condition()
      if (value) return value
    } catch (error) {
      cause = error
    }
    await sleep(interval)
  } while (performance.now() < deadline)
  throw new Error(`Waited ${timeout} ms for ${what}`, { cause })
}
