import type { Duration } from '@portcullis/common/duration'
import { expectType, refuseOthers, toCount, toMilliseconds } from './checks.js'
import type { Contract } from './contract.js'
import type { ContractOptions } from './enforcer.js'
import { invalidOption } from './errors.js'
import { type RetryOptions, resolveRetry } from './retry.js'

export type HeaderValues = Record<string, string | undefined>

export interface ClientOptions<Entries extends Contract = Contract>
  extends ContractOptions<Entries> {
  /**
   * Paths go under this URL.
   * @default the page's origin in a browser
   */
  baseUrl?: string | URL
  /** Sent to the base URL's origin, and to no other. A function runs before each try. */
  headers?: HeaderValues | (() => HeaderValues | Promise<HeaderValues>)
  /**
   * For each try, until its body has been read.
   * @default '10s'
   */
  timeout?: Duration
  /**
   * For network failures, timeouts, 408, 429, 502, 503 and 504, unless `when` says otherwise.
   * @default 3 tries
   */
  retry?: false | Omit<RetryOptions, 'signal'>
  /**
   * Stops calling an origin that keeps failing.
   * @default off
   */
  breaker?: {
    /**
     * Network failures, timeouts and 5xx answers in a row that open the circuit.
     * @default 5
     */
    failures?: number
    /**
     * How long it stays open before one call may try.
     * @default '10s'
     */
    cooldown?: Duration
  }
  /** @default 16777216 */
  maxResponseBytes?: number
  /** @default the global `fetch` */
  fetch?: (url: string, init: RequestInit) => Promise<Response>
}

function resolveBase(baseUrl: string | URL | undefined): URL | undefined {
  const page = globalThis.location?.origin
  if (baseUrl === undefined && !page?.startsWith('http')) return undefined
  try {
    const url = new URL(baseUrl ?? '/', page?.startsWith('http') ? page : undefined)
    if (/^https?:$/.test(url.protocol) && !url.username && !url.password && !url.search) return url
  } catch {
    // Reported below, without the URL, which may hold a secret.
  }
  throw invalidOption('option "baseUrl" must be an http or https URL with no credentials or query')
}

function resolveBreaker(options: NonNullable<ClientOptions['breaker']>) {
  const { failures = 5, cooldown = '10s', ...others } = options
  refuseOthers(others, 'breaker.')
  return {
    failures: toCount('breaker.failures', failures),
    cooldown: toMilliseconds('breaker.cooldown', cooldown),
  }
}

export function resolveOptions({
  contract,
  strict,
  report,
  envelope,
  baseUrl,
  headers = {},
  timeout = '10s',
  retry = {},
  breaker,
  maxResponseBytes = 16_777_216,
  fetch = (url, init) => globalThis.fetch(url, init),
  ...others
}: ClientOptions) {
  refuseOthers(others)
  expectType('function', { fetch })
  expectType('object', { breaker, retry: retry === false ? {} : retry })
  if (typeof headers !== 'function') expectType('object', { headers })
  return {
    contract: { contract, strict, report, envelope },
    base: resolveBase(baseUrl),
    headers: typeof headers === 'function' ? headers : () => headers,
    timeout: toMilliseconds('timeout', timeout),
    retry: resolveRetry(retry || { attempts: 1 }, 'retry.'),
    breaker: breaker && resolveBreaker(breaker),
    maxResponseBytes: toCount('maxResponseBytes', maxResponseBytes),
    fetch,
  }
}

export type Settings = ReturnType<typeof resolveOptions>
