import type { FastifyInstance, FastifyRequest, RouteOptions } from 'fastify'
import { type Declaration, parseAccess } from './access.js'
import { setupError } from './errors.js'
import { compilePolicy, type Policy } from './policy.js'
import type { Authority, Roles } from './roles.js'
import type { RouteRule, Rules } from './rules.js'
import type { Bouncer } from './verdicts.js'

type DeclaredRoute = RouteOptions & {
  prefix: string
  routePath: string
  isGeneratedHeadRoute?: boolean
}

interface Entry {
  scope: FastifyInstance
  url: string
  /** Kept whole, since a later `onRoute` hook may still replace `config`. */
  options: { config?: { access?: unknown }; constraints?: object }
  /** The methods that boot checks and the matrix lists. */
  listed: string[]
  policies: Map<string, Policy>
}

interface Scope {
  declarations: Declaration[]
  screens: Bouncer[]
}

/** The routes and scopes that one gate covers, and their compiled policies. */
export class Registry {
  readonly #stamp = Symbol('access policy')
  readonly #entries: Entry[] = []
  readonly #unseen = new Map<object, Entry>()
  readonly #scopes = new WeakMap<object, Scope>()
  readonly #rules: Rules
  readonly #authority: Authority
  readonly #ruled = new WeakMap<Policy, RouteRule>()
  #lastHandler: unknown
  #sealed = false

  constructor(rules: Rules, authority: Authority) {
    this.#rules = rules
    this.#authority = authority
  }

  scope(instance: FastifyInstance): Scope {
    if (this.#sealed) throw setupError('access() and bouncer() cannot be called after boot')
    const scope = this.#scopes.get(instance) ?? { declarations: [], screens: [] }
    this.#scopes.set(instance, scope)
    return scope
  }

  add(scope: FastifyInstance, route: DeclaredRoute): void {
    const generated =
      route.isGeneratedHeadRoute ?? (route.method === 'HEAD' && route.handler === this.#lastHandler)
    this.#lastHandler = route.handler
    // A prefix's root is declared as `/prefix`, yet gets a HEAD for `/prefix/` too.
    const twin = generated && route.routePath === '/' && route.prefixTrailingSlash !== 'slash'
    const entry: Entry = {
      scope,
      url: (twin && route.prefix) || route.url,
      options: route,
      listed: generated ? [] : [route.method].flat(),
      policies: new Map(),
    }
    this.#entries.push(entry)
    route.config = { ...route.config, [this.#stamp]: entry }
  }

  /** Nothing for an unknown path. */
  policyFor(request: FastifyRequest): Policy | undefined {
    const { config, url } = request.routeOptions
    if (url === undefined) return undefined
    const entry =
      (config as unknown as Record<symbol, Entry | undefined>)[this.#stamp] ??
      this.#adopt(request.server, url, config)
    return this.#policyOf(entry, request.method)
  }

  /** Of each route with this method and declared URL. Constraints can make that more than one. */
  policiesAt(method: string, url: string): Policy[] {
    const at = (entry: Entry) =>
      entry.listed.includes(method) &&
      entry.url.replace(/(.)\/$/, '$1') === url.replace(/(.)\/$/, '$1')
    return this.#entries.filter(at).map((entry) => this.#policyOf(entry, method))
  }

  list(): { policy: Policy; constraints: object | undefined }[] {
    return this.#entries.flatMap((entry) =>
      entry.listed
        .filter((method) => !isPreflight(entry, method))
        .map((method) => ({
          policy: this.#policyOf(entry, method),
          constraints: entry.options.constraints,
        })),
    )
  }

  seal(unguarded: 'fail' | 'deny'): void {
    this.#sealed = true
    const open = this.list().filter(({ policy }) => !policy.declared)
    this.#rules.assertAllMatched()
    if (open.length === 0 || unguarded === 'deny') return
    throw setupError(
      'these routes have no access policy. Give each a config.access, a scope policy or an ' +
        `entry in "rules", or set unguarded: 'deny':` +
        open.map(({ policy }) => `\n  ${policy.method} ${policy.url}`).join(''),
      'UNGUARDED_ROUTES',
    )
  }

  warnings(): string[] {
    const ruled = this.list().flatMap(({ policy }) => {
      const rule = this.#ruled.get(policy)
      return rule ? { rule, method: policy.method, url: policy.url, kind: policy.kind } : []
    })
    return this.#rules.warnings(ruled)
  }

  assertUsable(roles: Roles): void {
    const listed = this.list().map(({ policy }) => policy)
    const unseen = [...this.#unseen.values()].flatMap((entry) => [...entry.policies.values()])
    for (const { needs, method, url } of [...listed, ...unseen]) {
      roles.assertUsable(needs, `the access of ${method} ${url}`)
    }
  }

  /** A route that `onRoute` never showed us, because it was declared before the gate loaded. */
  #adopt(scope: FastifyInstance, url: string, config: { access?: unknown }): Entry {
    let entry = this.#unseen.get(config)
    if (entry === undefined) {
      entry = { scope, url, options: { config }, listed: [], policies: new Map() }
      this.#unseen.set(config, entry)
    }
    return entry
  }

  #policyOf(entry: Entry, method: string): Policy {
    let policy = entry.policies.get(method)
    if (policy === undefined) {
      policy = this.#compile(entry, method)
      // Until boot ends, a scope may still gain a policy.
      if (this.#sealed) entry.policies.set(method, policy)
    }
    return policy
  }

  #compile(entry: Entry, method: string): Policy {
    const { url } = entry
    const where = `the access of ${method} ${url}`
    if (isPreflight(entry, method)) {
      return compilePolicy(method, url, [parseAccess('unchecked', where)], [])
    }
    const scopes: Scope[] = []
    // Fastify makes each scope an object whose prototype is the scope around it.
    for (let at: object | null = entry.scope; at !== null; at = Object.getPrototypeOf(at)) {
      const scope = this.#scopes.get(at)
      if (scope !== undefined) scopes.unshift(scope)
    }
    const declarations = scopes.flatMap((scope) => scope.declarations)
    const access = entry.options.config?.access
    if (access !== undefined) declarations.push(parseAccess(access, where))
    const rule = this.#rules.find(method, url)
    const isRuled = rule !== undefined && declarations.length === 0
    if (isRuled) declarations.push(rule.declaration)

    const screens = scopes.flatMap((scope) => scope.screens)
    const policy = compilePolicy(method, url, declarations, screens)
    this.#authority.roles.assertUsable(policy.needs, where)
    if (isRuled) this.#ruled.set(policy, rule)
    return policy
  }
}

/** The catch-all route of @fastify/cors. */
function isPreflight({ scope, url, options }: Entry, method: string): boolean {
  return (
    method === 'OPTIONS' &&
    url === `${scope.prefix}*` &&
    options.config?.access === undefined &&
    scope.hasRequestDecorator('corsPreflightEnabled')
  )
}
