import { describeSchema } from '@portcullis/common/route-schemas'
import { isRecord } from '@portcullis/common/values'
import { type Route, trimSlash } from './catalogue.js'
import { Refusal } from './errors.js'

const PAGE_SIZE = 200

export function listRoutes(routes: Route[], { search = '', offset = 0 }): object {
  const words = search.toLowerCase().split(/\s+/)
  const found = routes
    .map(({ method, path, options }) => ({ method, path, summary: Object(options.schema).summary }))
    .filter(({ method, path, summary = '' }) =>
      words.every((word) => `${method} ${path} ${summary}`.toLowerCase().includes(word)),
    )
  const end = offset + PAGE_SIZE
  return {
    routes: found.slice(offset, end),
    total: found.length,
    ...(end < found.length && { note: `There are more: pass offset ${end}, or a search.` }),
  }
}

/** `path` is a route's own pattern, or a path that it would match. */
export function findRoute(routes: Route[], method: string, path: string): Route {
  const asked = trimSlash(path.replace(/\?.*/s, '')).split('/')
  const isOpen = (segment: string) => /[:*]/.test(segment)
  const matching = routes.filter((route) => {
    const segments = route.path.split('/')
    const fits = route.path.endsWith('*') || segments.length === asked.length
    const agrees = segments.every((segment, index) => isOpen(segment) || segment === asked[index])
    return route.method === method && fits && agrees
  })
  const openness = (route: Route) => route.path.split('/').filter(isOpen).length
  const route =
    matching.find((each) => each.path === path) ??
    matching.sort((one, other) => openness(one) - openness(other))[0]
  // The same answer for a route that is closed to the caller as for none at all.
  if (!route) throw new Refusal('There is no such route for you. See list_routes.')
  return route
}

export const parts = ['params', 'query', 'headers', 'body', 'response'] as const
export type Part = (typeof parts)[number]

export function describeRoute({ method, path, options, scope }: Route, only?: Part): object {
  const schema = describeSchema(options)
  const responses = Object.entries(isRecord(schema.response) ? schema.response : {})
  const all = {
    params: schema.params,
    query: schema.querystring ?? schema.query,
    headers: schema.headers,
    body: schema.body,
    // Failures explain themselves when they come.
    response: Object.fromEntries(responses.filter(([status]) => !/^[45]/.test(status))),
  }
  const described = only ? { [only]: all[only] } : all
  const schemas = sharedBy(described, scope.getSchemas())
  const { summary, description } = schema
  return { method, path, summary, description, ...described, ...(schemas && { schemas }) }
}

/** The shared schemas that these refer to, by id. */
function sharedBy(described: object, shared: Record<string, unknown>): object | undefined {
  const used = new Map<string, unknown>([['', described]])
  for (const schema of used.values()) {
    for (const [, id = ''] of JSON.stringify(schema).matchAll(/"\$ref":"([^"#]+)/g)) {
      if (!used.has(id) && Object.hasOwn(shared, id)) used.set(id, shared[id])
    }
  }
  used.delete('')
  return used.size > 0 ? Object.fromEntries(used) : undefined
}
