import { isRecord } from '@portcullis/common/values'
import type { FastifyRequest } from 'fastify'
import { type ErrorFields, refusalError, rejectUnknownKeys, setupError } from './errors.js'

// Registered symbols, so that a bouncer built on another copy of this package is understood.

/** The caller is known, even without a user. Waives no role or permission. */
export const AUTHENTICATE: unique symbol = Symbol.for('portcullis.authenticate')
/** Satisfies the `bouncers` list that this bouncer is in. */
export const AUTHORIZE: unique symbol = Symbol.for('portcullis.authorize')
/** Refuses the request: 401 for an unknown caller, 403 for a known one. */
export const DENY: unique symbol = Symbol.for('portcullis.deny')

export const toError: unique symbol = Symbol.for('portcullis.denial')

export interface Denial {
  readonly [toError]: (request: FastifyRequest) => Error
}

/** The message, or the fields of the error that is thrown. */
export type DenialPayload = string | ErrorFields

export type Verdict = typeof AUTHENTICATE | typeof AUTHORIZE | typeof DENY | Denial | undefined

// TypeScript widens a returned unique symbol to `symbol`, so that has to be accepted here.
// biome-ignore lint/suspicious/noConfusingVoidType: a bouncer with nothing to say need not return
type Said = Verdict | symbol | void

export type Bouncer = (request: FastifyRequest) => Said | PromiseLike<Said>

/** A verdict that refuses the request with a status and payload of your own. */
export function denyWith(
  statusCode: number,
  payload?: DenialPayload | ((request: FastifyRequest) => DenialPayload),
): Denial
export function denyWith(
  describe: (request: FastifyRequest) => ErrorFields & { statusCode: number },
): Denial
export function denyWith(
  first: number | ((request: FastifyRequest) => ErrorFields & { statusCode: number }),
  payload: DenialPayload | ((request: FastifyRequest) => DenialPayload) = {},
): Denial {
  if (typeof first === 'function') {
    return {
      [toError](request) {
        const { statusCode, ...fields } = first(request)
        return refusalError(checkStatus(statusCode), checkPayload(fields))
      },
    }
  }
  checkStatus(first)
  if (typeof payload === 'function') {
    return { [toError]: (request) => refusalError(first, checkPayload(payload(request))) }
  }
  const fields = checkPayload(payload)
  return { [toError]: () => refusalError(first, fields) }
}

export function isDenial(said: unknown): said is Denial {
  return typeof said === 'object' && said !== null && toError in said
}

function checkStatus(statusCode: number): number {
  if (Number.isInteger(statusCode) && statusCode >= 400 && statusCode <= 599) return statusCode
  throw setupError(`denyWith needs a status from 400 to 599, not ${String(statusCode)}`)
}

function checkPayload(payload: DenialPayload): ErrorFields {
  if (typeof payload === 'string') return { message: payload }
  if (!isRecord(payload)) throw setupError('the payload of denyWith must be text or an object')
  rejectUnknownKeys(payload, ['message', 'code', 'details', 'headers'], 'the payload of denyWith')
  return payload
}
