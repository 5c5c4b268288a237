import { isThenable } from '@portcullis/common/values'
import type { FastifyRequest } from 'fastify'
import { setupError } from './errors.js'
import { currentUser } from './user.js'
import { AUTHENTICATE, AUTHORIZE, type Bouncer, DENY, denyWith, isDenial } from './verdicts.js'

type Result = ReturnType<Bouncer>

// Marks a bouncer that passes by silence, so that `allOf` does not wait for it to authorise.
const onlyDenies = Symbol.for('portcullis.onlyDenies')

/** Denies with a 400 that names each header that is missing or empty. Never authorises. */
export function requireHeaders(...names: string[]): Bouncer {
  if (names.length === 0 || names.some((name) => typeof name !== 'string' || name === '')) {
    throw setupError('requireHeaders needs one or more header names')
  }
  const headers = names.map((name) => name.toLowerCase())
  const bouncer: Bouncer = (request) => {
    const missing = headers.filter((name) => !request.headers[name])
    if (missing.length === 0) return
    return denyWith(400, {
      message: `Missing required header: ${missing.join(', ')}`,
      details: missing.map((field) => ({ field, message: 'is required' })),
    })
  }
  return named(`requireHeaders(${headers.join(', ')})`, bouncer, true)
}

/** Authorises when the path parameter is the caller's id, and otherwise says nothing. */
export function paramIsCaller(parameter = 'id'): Bouncer {
  if (typeof parameter !== 'string' || parameter === '') {
    throw setupError('paramIsCaller needs the name of a path parameter')
  }
  return named(`paramIsCaller(${parameter})`, (request) => {
    const user = currentUser(request)
    const value = (request.params as Record<string, string | undefined>)[parameter]
    return user !== undefined && user.id === value ? AUTHORIZE : undefined
  })
}

/** Gives the weakest verdict of its bouncers, so it authorises only if every one does. */
export function allOf(...bouncers: Bouncer[]): Bouncer {
  const name = nameOfGroup('allOf', bouncers)
  const passive = bouncers.every((bouncer) => onlyDenies in bouncer)
  const weaker: Choose = (kept, said, bouncer) => {
    if (onlyDenies in bouncer && strength(said) > 0) return kept
    return strength(said) < strength(kept) ? said : kept
  }
  return named(name, combine(bouncers, passive ? undefined : AUTHORIZE, weaker, 0), passive)
}

/** Gives the strongest verdict of its bouncers, so it denies only if every one does. */
export function anyOf(...bouncers: Bouncer[]): Bouncer {
  const name = nameOfGroup('anyOf', bouncers)
  const passive = bouncers.every((bouncer) => onlyDenies in bouncer)
  const stronger: Choose = (kept, said) =>
    kept === DENY || strength(said) > strength(kept) ? said : kept
  return named(name, combine(bouncers, DENY, stronger, 3), passive)
}

export function nameOf(bouncer: Bouncer): string {
  return bouncer.name || 'unnamed'
}

type Choose = (kept: unknown, said: unknown, bouncer: Bouncer) => unknown

function strength(said: unknown): number {
  if (said === AUTHORIZE) return 3
  if (said === AUTHENTICATE) return 2
  return said === DENY || isDenial(said) ? 0 : 1
}

/** Asks in order until the verdict has the `final` strength. Synchronous while the bouncers are. */
function combine(bouncers: Bouncer[], initial: unknown, pick: Choose, final: number): Bouncer {
  function ask(request: FastifyRequest, index: number, kept: unknown): unknown {
    const bouncer = bouncers[index]
    if (bouncer === undefined || strength(kept) === final) return kept
    const said = bouncer(request)
    return isThenable(said)
      ? said.then((later) => ask(request, index + 1, pick(kept, later, bouncer)))
      : ask(request, index + 1, pick(kept, said, bouncer))
  }
  return (request) => ask(request, 0, initial) as Result
}

function nameOfGroup(kind: string, bouncers: Bouncer[]): string {
  if (bouncers.length === 0 || bouncers.some((bouncer) => typeof bouncer !== 'function')) {
    throw setupError(`${kind} needs one or more bouncers`)
  }
  return `${kind}(${bouncers.map(nameOf).join(', ')})`
}

function named(name: string, bouncer: Bouncer, passive = false): Bouncer {
  if (passive) Object.defineProperty(bouncer, onlyDenies, { value: true })
  return Object.defineProperty(bouncer, 'name', { value: name })
}
