import { invalidOption } from './errors.js'
import type { Validator } from './validator-types.js'
import { isValidator } from './validators.js'

export interface ContractEntry {
  params?: Validator
  query?: Validator
  body?: Validator
  /** For the data of a successful response, once it is out of its envelope. */
  response?: Validator
}

export type Method = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS'

/** Keys are a method and a path or full URL: `'GET /api/cities/:id'`. */
export type Contract = { readonly [key: `${Method} ${string}`]: ContractEntry }

export interface ContractRegistry {
  /** An entry with a key that is already there replaces it. */
  add(entries: Contract): void
  list(): ({ key: string } & ContractEntry)[]
}

export interface Match {
  key: string
  entry: ContractEntry
  /** As they stand in the URL, decoded. */
  params: Record<string, string>
}

interface Route {
  key: string
  entry: ContractEntry
  method: string
  /** Empty for a path under the base URL. */
  origin: string
  segments: string[]
}

const keyForm = /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) (https?:\/\/[^/?#]+)?(\/[^?#]*)$/
const parts = ['params', 'query', 'body', 'response']

const segmentsOf = (path: string) => path.split('/').filter(Boolean)

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    return segment
  }
}

function toRoute(key: string, entry: ContractEntry): Route {
  const [, method, origin, path] = keyForm.exec(key) ?? []
  if (!method || !path) throw invalidOption(`the contract key "${key}" is not like "GET /path/:id"`)
  const mixed = segmentsOf(path).find((segment) => /^:(?!\w+$)/.test(segment))
  if (mixed) throw invalidOption(`in "${key}", "${mixed}" must be one parameter and nothing else`)
  if (typeof entry !== 'object' || !entry) throw invalidOption(`"${key}" must be an object`)
  for (const [part, validator] of Object.entries(entry)) {
    if (!parts.includes(part)) throw invalidOption(`"${key}" has an unknown option "${part}"`)
    if (validator === undefined || isValidator(validator)) continue
    throw invalidOption(`"${part}" of "${key}" must be TypeBox, a Standard Schema or a function`)
  }
  return {
    key,
    entry,
    method,
    origin: origin ? new URL(origin).origin : '',
    segments: segmentsOf(path),
  }
}

/** A literal segment beats a parameter, from left to right. */
function bySpecificity(left: Route, right: Route): number {
  const shape = (route: Route) => route.segments.map((part) => (part[0] === ':' ? 1 : 0)).join('')
  return shape(left).localeCompare(shape(right))
}

export class Routes implements ContractRegistry {
  readonly #byKey = new Map<string, Route>()
  #ordered: Route[] = []

  add(entries: Contract): void {
    const routes = Object.entries(entries).map(([key, entry]) => toRoute(key, entry))
    for (const route of routes) this.#byKey.set(route.key, route)
    this.#ordered = [...this.#byKey.values()].sort(bySpecificity)
  }

  list(): ({ key: string } & ContractEntry)[] {
    return [...this.#byKey.values()].map(({ key, entry }) => ({ key, ...entry }))
  }

  get(key: string): ContractEntry | undefined {
    return this.#byKey.get(key)?.entry
  }

  /** Without a base, a path matches on any origin. */
  match(method: string, url: URL, base: URL | undefined): Match | undefined {
    const whole = segmentsOf(url.pathname)
    const above = base ? segmentsOf(base.pathname) : []
    const isUnder =
      !base || (base.origin === url.origin && above.every((part, at) => whole[at] === part))
    for (const { key, entry, ...route } of this.#ordered) {
      if (route.method !== method || !(route.origin ? route.origin === url.origin : isUnder))
        continue
      const given = (route.origin ? whole : whole.slice(above.length)).map(decode)
      if (given.length !== route.segments.length) continue
      if (!route.segments.every((part, at) => part[0] === ':' || decode(part) === given[at]))
        continue
      const params = route.segments.flatMap((part, at) =>
        part[0] === ':' ? [[part.slice(1), given[at]]] : [],
      )
      return { key, entry, params: Object.fromEntries(params) }
    }
    return undefined
  }
}
