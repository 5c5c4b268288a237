import type { FastifyRequest } from 'fastify'
import type { MaybePromise, Strategy } from './auth.js'
import type { AuthUser } from './caller.js'
import { isRefusal, type Refusal } from './errors.js'
import type { AuthFailure } from './options.js'
import type { Refusals } from './refusals.js'
import type { Settings } from './settings.js'
import { checkUser } from './users.js'
import { andThen, isPromise, within } from './waiting.js'

export type Enrich = (user: AuthUser, request: FastifyRequest) => MaybePromise<AuthUser>

export interface Link {
  name: AuthFailure['strategy']
  strategy: Strategy
}

export function createEnrich({ enrich, callbackTimeout }: Settings): Enrich {
  if (!enrich) return (user) => user
  return (user, request) =>
    andThen(within(callbackTimeout, 'The user directory', enrich(user, request)), (extras) =>
      checkUser({ ...user, ...extras }, '"enrich"'),
    )
}

export function enriched(strategy: Strategy, enrich: Enrich): Strategy {
  return (request) => andThen(strategy(request), (user) => user && enrich(user, request))
}

export function customStrategy(strategy: Strategy, timeout: number): Strategy {
  return (request) =>
    andThen(within(timeout, 'Authentication', strategy(request)), (user) =>
      user === undefined || user === null ? undefined : checkUser(user, 'a strategy'),
    )
}

/**
 * The first strategy to find a user wins. One that refuses does not stop the others, and the
 * first refusal is the answer if none succeeds. Any other error ends the search at once.
 */
export function createChain(links: Link[], refusals: Refusals) {
  function run(
    request: FastifyRequest,
    start: number,
    earlier: Refusal | undefined,
  ): MaybePromise<AuthUser | undefined> {
    let first = earlier
    for (let index = start; index < links.length; index++) {
      const link = links[index] as Link
      let found: ReturnType<Strategy>
      try {
        found = link.strategy(request)
      } catch (error) {
        first = note(link, error, first)
        continue
      }
      if (!found) continue
      return isPromise(found) ? resume(request, index, found, first) : assign(request, found)
    }
    if (first) throw first
    return undefined
  }

  function resume(
    request: FastifyRequest,
    index: number,
    found: Promise<AuthUser | undefined | null>,
    first: Refusal | undefined,
  ) {
    return found.then(
      (user) => (user ? assign(request, user) : run(request, index + 1, first)),
      (error) => run(request, index + 1, note(links[index] as Link, error, first)),
    )
  }

  function note({ name }: Link, error: unknown, first: Refusal | undefined): Refusal {
    if (!isRefusal(error)) throw error
    const finished = refusals.finish(name, error)
    return first ?? finished
  }

  function assign(request: FastifyRequest, user: AuthUser): AuthUser {
    ;(request as { user: unknown }).user = user
    return user
  }

  return (request: FastifyRequest) => run(request, 0, undefined)
}
