import type { Check } from '@portcullis/common/checks'
import type { FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { checkOptions, expecting, flag } from '../checks.js'
import { checkName, checkPath, dependenciesOf } from '../dependencies.js'
import {
  lifetimeChecks,
  type Names,
  type ResponseCacheOptions,
  type RouteCache,
  type Timing,
  timingOf,
} from '../options.js'
import { CREDENTIALS, compileKey, isAnonymous } from './key.js'

/** A route's `config.cache`, worked out once. */
export interface Policy {
  route: string
  timing: Timing
  shared: boolean
  /** Whether proxies may keep the reply to this request. */
  isOpen(request: FastifyRequest): boolean
  /** The request headers that the key holds. */
  varies: string[]
  /** The request headers that a browser must compare before it reuses a reply. */
  varyOf(request: FastifyRequest): { names: string[]; header: string }
  publicControl: string
  privateControl: string
  keyOf(request: FastifyRequest): string | undefined
  dependenciesOf(request: FastifyRequest, reply: FastifyReply): string[]
}

const namesOf =
  (check: Check): Check =>
  (value, name) => {
    for (const item of [value].flat()) if (typeof item !== 'function') check(item, name)
  }
const targetChecks = {
  tags: namesOf(checkName),
  paths: namesOf(checkPath),
  keys: namesOf(checkName),
}

export const routeChecks: Record<string, Check> = {
  ...lifetimeChecks,
  tags: namesOf(checkName),
  vary: expecting(
    'a list of header names',
    (value) =>
      Array.isArray(value) &&
      value.every((name) => typeof name === 'string' && /^[\w.-]+$/.test(name)),
  ),
  shared: flag,
  invalidates: (value, name) => checkOptions(value, targetChecks, `${name}.`),
}

export const evaluate = (names: Names | undefined, request: FastifyRequest, reply: FastifyReply) =>
  [names ?? []].flat().flatMap((name) => (typeof name === 'function' ? name(request, reply) : name))

export function compilePolicy(
  config: RouteCache,
  route: RouteOptions,
  where: string,
  caller: ResponseCacheOptions['caller'],
): Policy {
  const timing = timingOf(config, `${where}.`)
  const { shared = false, tags } = config
  const fixedTags = [tags ?? []].flat().filter((tag) => typeof tag !== 'function')
  dependenciesOf(fixedTags, `${where}.tags`)
  const declared = [...new Set(config.vary?.map((name) => name.toLowerCase()))].sort()
  const personal = [...new Set([...declared, ...CREDENTIALS])]
  const varies = shared ? declared : personal
  const forAll = { names: declared, header: declared.join(', ') }
  const forOne = { names: personal, header: personal.join(', ') }

  const seconds = (time: number) => Math.floor(time / 1000)
  const directives = [`max-age=${seconds(timing.ttl)}`]
  const [stale, onError] = [timing.usable, timing.lifetime].map((age) => seconds(age - timing.ttl))
  if (stale) directives.push(`stale-while-revalidate=${stale}`)
  if (onError) directives.push(`stale-if-error=${onError}`)
  const { access } = route.config as { access?: unknown }
  const open = shared && (access === undefined || access === 'public' || access === 'unchecked')
  // Under a gate, a route with no `access` has the policy of a scope or a rule, which is not known here.
  const isGuarded = ({ server }: FastifyRequest) => access === undefined && 'accessMatrix' in server

  return {
    route: route.url,
    timing,
    shared,
    isOpen: (request) => open && isAnonymous(request) && !isGuarded(request),
    varies,
    // A browser's cache must not hand one user's reply to the next, whom a guard might refuse.
    varyOf: (request) => (open && !isGuarded(request) ? forAll : forOne),
    publicControl: ['public', ...directives].join(', '),
    privateControl: ['private', ...directives].join(', '),
    keyOf: compileKey(route.constraints, declared, shared, caller),
    dependenciesOf: (request, reply) =>
      dependenciesOf(evaluate(tags, request, reply), `${where}.tags`, request.url),
  }
}
