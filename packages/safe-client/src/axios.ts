import { refuseOthers } from './checks.js'
import type { ContractRegistry } from './contract.js'
import { type ContractOptions, Enforcer } from './enforcer.js'
import { HttpError } from './errors.js'

export type AxiosContractOptions = ContractOptions

// The shapes of Axios, which is not a dependency.
interface AxiosConfig {
  method?: string
  baseURL?: string
  params?: unknown
  data?: unknown
  /** Text, since Axios copies no symbol when a retry sends a config again. */
  contractChecked?: true
}
interface AxiosResponse {
  config: object
  status: number
  headers: object
  data: unknown
}
interface Interceptors {
  use(onFulfilled: never, onRejected?: never): number
  eject(id: number): void
}
interface AxiosLike {
  getUri(config: never): string
  interceptors: { request: Interceptors; response: Interceptors }
}

/** Holds an Axios instance to a contract. Its own timeouts, retries and error type stay. */
export function attachContract(
  axios: AxiosLike,
  { contract, strict, report, envelope, ...others }: AxiosContractOptions = {},
): { contract: ContractRegistry; detach(): void } {
  refuseOthers(others)
  const enforcer = new Enforcer({ contract, strict, report, envelope })
  // A retry's response passes the interceptors of both tries.
  const read = new WeakSet<AxiosResponse>()

  function locate(config: AxiosConfig) {
    // Axios allows relative URLs, which need some origin to be parsed.
    const page = globalThis.location?.href ?? 'http://localhost'
    return [
      (config.method ?? 'get').toUpperCase(),
      new URL(axios.getUri({ ...config, params: null } as never), page),
      config.baseURL ? new URL(config.baseURL, page) : undefined,
    ] as const
  }

  async function onRequest(config: AxiosConfig): Promise<AxiosConfig> {
    // By a second try Axios has serialised the data, and the validators have transformed it.
    if (config.contractChecked) return config
    const [method, url, base] = locate(config)
    const route = await enforcer.find(method, url, base)
    if (config.params instanceof URLSearchParams) {
      config.params.forEach((value, name) => void url.searchParams.append(name, value))
      await enforcer.checkQuery(route, url, undefined)
    } else if (route?.entry.query) {
      config.params = await enforcer.checkQuery(route, url, config.params ?? undefined)
    }
    config.data = await enforcer.check(route, 'body', config.data)
    config.contractChecked = true
    return config
  }

  async function onResponse(response: AxiosResponse) {
    // With validateStatus, failures come this way too.
    if (response.status >= 300 || read.has(response)) return response
    read.add(response)
    const route = enforcer.routes.match(...locate(response.config))
    const body = response.data === '' ? undefined : response.data
    return Object.assign(response, await enforcer.readSuccess(route, body))
  }

  function onFailure(error: { response?: AxiosResponse }): never {
    if (!error?.response) throw error
    const { status, data: body } = error.response
    const headers = new Headers({ ...error.response.headers } as Record<string, string>)
    const { code, message, requestId, details, retryAfterMs } = new HttpError({
      status,
      headers,
      body,
    })
    throw Object.assign(error, { code, message, requestId, details, retryAfterMs })
  }

  const { request, response } = axios.interceptors
  const requestId = request.use(onRequest as never)
  const responseId = response.use(onResponse as never, onFailure as never)
  return {
    contract: enforcer.routes,
    detach() {
      request.eject(requestId)
      response.eject(responseId)
    },
  }
}
