import type { Duration } from '@portcullis/common/duration'
import { expectType, refuseOthers, toCount, toMilliseconds } from './checks.js'

export interface RetryOptions {
  /**
   * Tries in all.
   * @default 3
   */
  attempts?: number
  /**
   * The wait before the second try. Each later one doubles, and each is cut by up to half at random.
   * @default 200
   */
  delay?: Duration
  /**
   * The longest wait. An error whose `retryAfterMs` asks for more is thrown at once.
   * @default '10s'
   */
  maxDelay?: Duration
  /**
   * Whether an error is worth another try.
   * @default every error
   */
  when?(error: unknown): boolean
  /** Told of each wait, before it starts. */
  onRetry?(event: { error: unknown; attempt: number; delayMs: number }): void
  /** Ends the tries, and a wait, with the signal's reason. */
  signal?: AbortSignal | undefined
}

export function resolveRetry(options: RetryOptions, path = '') {
  const { attempts = 3, delay = 200, maxDelay = '10s', when, onRetry, signal, ...others } = options
  refuseOthers(others, path)
  expectType('function', { when, onRetry })
  return {
    attempts: toCount(`${path}attempts`, attempts),
    delay: toMilliseconds(`${path}delay`, delay),
    maxDelay: toMilliseconds(`${path}maxDelay`, maxDelay),
    when,
    onRetry,
    signal,
  }
}

function sleep(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer)
      signal?.removeEventListener('abort', wake)
      resolve()
    }
    const timer = setTimeout(wake, signal?.aborted ? 0 : milliseconds)
    signal?.addEventListener('abort', wake)
  })
}

/** Runs any async function again after a failure, with exponential back-off and jitter. */
export async function retry<Value>(
  work: (context: { attempt: number; signal: AbortSignal | undefined }) => Value | Promise<Value>,
  options: RetryOptions = {},
): Promise<Value> {
  // Not cockatiel's retry, whose waits cannot be aborted or refused.
  const { attempts, delay, maxDelay, when, onRetry, signal } = resolveRetry(options)
  for (let attempt = 1; ; attempt++) {
    signal?.throwIfAborted()
    try {
      return await work({ attempt, signal })
    } catch (error) {
      const asked = Number(Object(error).retryAfterMs) || 0
      if (attempt >= attempts || asked > maxDelay || (when && !when(error))) throw error
      const backOff = Math.min(delay * 2 ** (attempt - 1), maxDelay) * (1 - Math.random() / 2)
      const delayMs = Math.ceil(Math.max(asked, backOff))
      onRetry?.({ error, attempt, delayMs })
      await sleep(delayMs, signal)
    }
  }
}
