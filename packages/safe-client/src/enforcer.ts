import { expectType } from './checks.js'
import { type Contract, type ContractEntry, type Match, Routes } from './contract.js'
import { ClientError, ContractError } from './errors.js'
import { readQuery } from './url.js'
import { validate } from './validators.js'

export interface ContractOptions<Entries extends Contract = Contract> {
  /** @default {} */
  contract?: Entries
  /**
   * Refuses a call that matches no entry.
   * @default false
   */
  strict?: boolean
  /** Report mode: a failed check comes here, and the call goes on with the value unchanged. */
  report?(error: ContractError): unknown
  /**
   * Takes `data` and `meta` out of a `{ success: true, data }` body.
   * @default true
   */
  envelope?: boolean
}

type Route = Pick<Match, 'key' | 'entry'>

/** Holds requests and responses to a contract, whatever carries them. */
export class Enforcer {
  readonly routes = new Routes()
  readonly #options: ContractOptions

  constructor(options: ContractOptions) {
    const { contract = {}, strict, report, envelope } = options
    expectType('object', { contract })
    expectType('boolean', { strict, envelope })
    expectType('function', { report })
    this.#options = options
    this.routes.add(contract)
  }

  /** Finds the entry of a finished URL, and checks the parameters in it. */
  async find(method: string, url: URL, base: URL | undefined): Promise<Route | undefined> {
    const match = this.routes.match(method, url, base)
    if (match) await this.check(match, 'params', match.params, true)
    else if (this.#options.strict) {
      const message = `${method} ${url.origin}${url.pathname} is not in the contract`
      throw new ClientError('NOT_IN_CONTRACT', message)
    }
    return match
  }

  /** Checks the given query together with any that the URL already has. */
  async checkQuery(
    route: Route | undefined,
    url: URL,
    query: object | undefined,
  ): Promise<unknown> {
    if (!url.search) return this.check(route, 'query', query ?? {})
    await this.check(route, 'query', { ...readQuery(url.searchParams), ...query }, true)
    return query
  }

  /** Returns the value as its validator leaves it. */
  async check(route: Route | undefined, part: keyof ContractEntry, value: unknown, isText = false) {
    const validator = route?.entry[part]
    if (!validator) return value
    const direction = part === 'response' ? 'response' : 'request'
    const verdict = await validate(validator, value, isText ? 'text' : direction)
    if ('value' in verdict) return verdict.value

    const issues = verdict.issues.map(({ path, message }) => {
      return { field: [part, ...path].map(String).join('.'), message }
    })
    const error = new ContractError(route.key, direction, issues)
    const { report } = this.#options
    if (!report) throw error
    new Promise((resolve) => resolve(report(error))).catch(console.error)
    return value
  }

  async readSuccess(route: Route | undefined, body: unknown) {
    const { success, data, meta } = Object(body)
    const isEnvelope =
      this.#options.envelope !== false && success === true && 'data' in Object(body)
    return {
      data: await this.check(route, 'response', isEnvelope ? data : body),
      meta: ((isEnvelope && meta) || {}) as Record<string, unknown>,
    }
  }
}
