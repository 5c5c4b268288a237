import { METHODS } from 'node:http'
import { isRecord } from '@portcullis/common/values'
import { type Declaration, parseAccess } from './access.js'
import { setupError } from './errors.js'

interface RouteRule {
  name: string
  declaration: Declaration
  matched: boolean
}

/** Policies for routes that declare none, found by declared pattern and never by raw URL. */
export class Rules {
  readonly #rules = new Map<string, RouteRule>()

  constructor(rules: unknown) {
    if (!isRecord(rules)) throw setupError('"rules" must be an object')
    for (const [name, access] of Object.entries(rules)) {
      const [, method = '*', pattern] = /^(?:(\S+) )?(\/.*|\*)$/.exec(name) ?? []
      if (pattern === undefined || (method !== '*' && !METHODS.includes(method))) {
        throw setupError(`the key "${name}" in "rules" must be like 'GET /docs/*' or '/docs/*'`)
      }
      const key = `${method} ${pattern}`
      if (this.#rules.has(key)) throw setupError(`"rules" has "${key}" twice`)
      const declaration = parseAccess(access, `the rule "${name}"`)
      this.#rules.set(key, { name, declaration, matched: false })
    }
  }

  /** The longest match. Every rule that matches is noted as being in use. */
  find(method: string, url: string): Declaration | undefined {
    if (this.#rules.size === 0) return undefined
    const methods = method === 'HEAD' ? ['HEAD', 'GET', '*'] : [method, '*']
    const segments = url.split('/')
    const prefixes = segments.map((_, cut) => segments.slice(0, segments.length - cut).join('/'))
    let longest: Declaration | undefined
    for (const pattern of [url, ...prefixes.map((prefix) => `${prefix}/*`)]) {
      for (const candidate of methods) {
        const rule = this.#rules.get(`${candidate} ${pattern}`)
        if (rule === undefined) continue
        rule.matched = true
        longest ??= rule.declaration
      }
    }
    return longest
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
