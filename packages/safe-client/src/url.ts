import { ContractError, invalidOption } from './errors.js'

/** A Date, an ObjectId or a URL as JSON would write it. */
const plain = (value: unknown): unknown =>
  typeof Object(value).toJSON === 'function' ? (Object(value).toJSON() ?? `${value}`) : value

/** Puts each `:name` segment's value into a path, as exactly one segment. */
export function fillPath(key: string, path: string, params: unknown): string {
  return path.replace(/(?<=^[^?#]*\/):(\w+)(?=$|[/?#])/g, (_segment, name: string) => {
    const text = String(plain(Object(params)[name]) ?? '')
    // No encoding keeps "." and ".." from moving the request to another path.
    if (!/^\.{0,2}$/.test(text) && !/\p{Surrogate}/u.test(text)) return encodeURIComponent(text)
    const issue = { field: `params.${name}`, message: 'is missing or cannot be a path segment' }
    throw new ContractError(key, 'request', [issue])
  })
}

/** A path goes under the base URL, its own path included, and can never name another host. */
export function resolveUrl(target: string, base: URL | undefined): URL {
  if (/^https?:\/\//i.test(target)) return new URL(target)
  if (!base) throw invalidOption(`option "baseUrl" is needed to call ${target}`)
  const path = `${base.pathname.replace(/\/$/, '')}/${target.replace(/^\//, '')}`
  return new URL(base.origin + path)
}

function append(search: URLSearchParams, name: string, given: unknown): void {
  const value = plain(given)
  if (value === undefined) return
  if (typeof value !== 'object' || value === null) {
    search.append(name, String(value))
  } else if (name === 'where') {
    search.append(name, JSON.stringify(value))
  } else if (!Array.isArray(value)) {
    for (const [key, item] of Object.entries(value)) append(search, `${name}[${key}]`, item)
  } else if (value.length === 0) {
    // Left out, a filter that matches nothing would become one that matches everything.
    const issue = { field: `query.${name}`, message: 'is an empty list, which a URL cannot hold' }
    throw new ContractError('the call', 'request', [issue])
  } else {
    // With brackets, a lone value of "in" is not split at its commas.
    for (const item of value) append(search, name.endsWith(']') ? `${name}[]` : name, item)
  }
}

/** Writes `{ population: { gte: 5 } }` as `population[gte]=5`, and `where` as JSON. */
export function addQuery(url: URL, query: unknown): void {
  for (const [name, value] of Object.entries(query ?? {})) {
    if (value === undefined) continue
    url.searchParams.delete(name)
    append(url.searchParams, name, value)
  }
}

export function readQuery(search: URLSearchParams): Record<string, string | string[]> {
  const entries = new Map<string, string | string[]>()
  search.forEach((value, name) => {
    const earlier = entries.get(name)
    entries.set(name, earlier === undefined ? value : [earlier, value].flat())
  })
  return Object.fromEntries(entries)
}
