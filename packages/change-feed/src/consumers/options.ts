import { anything } from '@portcullis/common/checks'
import type { Duration } from '@portcullis/common/duration'
import { optionError } from '../errors.js'
import { checks, timer } from '../options.js'

export interface RetryOptions {
  /** Tries in all, after which the change is kept as a failure. Default: for ever; 20 for a webhook. */
  attempts?: number
  /** The wait before the second try, which then doubles. Default: `'1s'`. */
  delay?: Duration
  /** The longest wait. Default: `'5m'`. */
  maxDelay?: Duration
}

export interface ConsumerOptions {
  /** The names of the resources whose changes it gets. */
  resources: readonly string[]
  retry?: RetryOptions
  /** After this a try counts as failed, and its `signal` aborts. Default: `'30s'`; `'10s'` for a webhook. */
  timeout?: Duration
}

export interface ConsumerSettings {
  name: string
  resources: ReadonlySet<string>
  attempts: number
  delay: number
  maxDelay: number
  timeout: number
}

const { checkOptions, expecting, whole } = checks

export function resolveConsumer(name: string, options: ConsumerOptions): ConsumerSettings {
  if (typeof name !== 'string' || !/^[\w.-]{1,80}$/.test(name)) {
    throw optionError("a consumer's name must be at most 80 letters, digits and _ . -")
  }
  const path = `${name}: `
  checkOptions(options, { resources: anything, retry: anything, timeout: anything }, path)
  const { resources, retry = {}, timeout = '30s' } = options
  expecting(
    'a list of names',
    (value) =>
      Array.isArray(value) && value.length > 0 && value.every((each) => typeof each === 'string'),
  )(resources, `${path}resources`)
  const attempts = (value: unknown, option: string) => value === Infinity || whole(1)(value, option)
  checkOptions(retry, { attempts, delay: anything, maxDelay: anything }, `${path}retry.`)
  return {
    name,
    resources: new Set(resources),
    attempts: retry.attempts ?? Infinity,
    delay: timer(retry.delay ?? '1s', `${path}retry.delay`),
    maxDelay: timer(retry.maxDelay ?? '5m', `${path}retry.maxDelay`),
    timeout: timer(timeout, `${path}timeout`),
  }
}
