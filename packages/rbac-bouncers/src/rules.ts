import { METHODS } from 'node:http'
import { isRecord } from '@portcullis/common/values'
import { type Declaration, type Kind, parseAccess } from './access.js'
import { setupError } from './errors.js'

export interface RouteRule {
  name: string
  declaration: Declaration
  matched: boolean
  /** The pattern, if it stands for all that is below it. */
  wildcard?: string
}

/** A route that has its policy from a rule. */
export interface RuledRoute {
  rule: RouteRule
  method: string
  url: string
  kind: Kind
}

/** Policies for routes that declare none, found by declared pattern and never by raw URL. */
export class Rules {
  readonly #rules = new Map<string, RouteRule>()

  constructor(rules: unknown) {
    if (!isRecord(rules)) throw setupError('"rules" must be an object')
    for (const [name, access] of Object.entries(rules)) {
      const [, method = '*', exact, pattern] = /^(?:([^\s=]+) )?(= ?)?(\/.*|\*)$/.exec(name) ?? []
      if (pattern === undefined || (method !== '*' && !METHODS.includes(method))) {
        throw setupError(
          `the key "${name}" in "rules" must be like 'GET /docs/*', '/docs/*' or 'GET = /*'`,
        )
      }
      const isWildcard = pattern.endsWith('/*')
      const key = `${method} ${exact && isWildcard ? '= ' : ''}${pattern}`
      if (this.#rules.has(key)) throw setupError(`"rules" has "${key}" twice`)
      const declaration = parseAccess(access, `the rule "${name}"`)
      const wildcard = isWildcard && !exact ? pattern : undefined
      this.#rules.set(key, { name, declaration, matched: false, wildcard })
    }
  }

  /** The longest match. Every rule that matches is noted as being in use. */
  find(method: string, url: string): RouteRule | undefined {
    if (this.#rules.size === 0) return undefined
    const methods = method === 'HEAD' ? ['HEAD', 'GET', '*'] : [method, '*']
    const segments = url.split('/')
    const prefixes = segments.map((_, cut) => segments.slice(0, segments.length - cut).join('/'))
    let longest: RouteRule | undefined
    for (const pattern of [`= ${url}`, url, ...prefixes.map((prefix) => `${prefix}/*`)]) {
      for (const candidate of methods) {
        const rule = this.#rules.get(`${candidate} ${pattern}`)
        if (rule === undefined) continue
        rule.matched = true
        longest ??= rule
      }
    }
    return longest
  }

  /**
   * `/*` is also how a plugin such as @fastify/static names its one route. A rule that was written
   * for that route opens each other one below it whose policy was forgotten.
   */
  warnings(ruled: RuledRoute[]): string[] {
    return [...this.#rules.values()].flatMap((rule) => {
      const { name, wildcard } = rule
      const routes = ruled.filter((route) => route.rule === rule && route.kind !== 'disabled')
      const others = routes.filter(({ url }) => url !== wildcard)
      if (wildcard === undefined || others.length === 0) return []
      const opensAll =
        wildcard === '/*' && others.some(({ kind }) => kind === 'public' || kind === 'unchecked')
      if (others.length === routes.length && !opensAll) return []
      return (
        `rbac-bouncers: the rule "${name}" opens these routes, which have no policy of their ` +
        `own. For the route ${wildcard} alone, write "${name.replace(wildcard, `= ${wildcard}`)}":` +
        others.map(({ method, url }) => `\n  ${method} ${url}`).join('')
      )
    })
  }

  assertAllMatched(): void {
    const idle = [...this.#rules.values()].filter((rule) => !rule.matched)
    if (idle.length === 0) return
    throw setupError(
      `no route matches ${idle.map((rule) => `"${rule.name}"`).join(', ')} in "rules". Correct ` +
        'the pattern, or await the registration of rbac-bouncers before the route is declared',
    )
  }
}
