import { isDeepStrictEqual } from 'node:util'
import type { Endpoint, RouteName, RouteSettings } from '../http/endpoints.js'
import { isOpen } from './access.js'
import type { ResourceOptions } from './options.js'

/** The routes by which a caller gets what another route does. */
const waysRound: Partial<Record<RouteName, RouteName[]>> = {
  find: ['count'],
  get: ['find'],
  patch: ['replace', 'patchMany'],
  replace: ['patch', 'patchMany'],
  delete: ['deleteMany'],
}

function policyGaps({ routes }: ResourceOptions, endpoints: Endpoint[]): string[] {
  const ownPolicy = (name: RouteName) =>
    routes ? (routes[name] as RouteSettings | undefined)?.config?.access : undefined
  return Object.entries(waysRound).flatMap(([name, others]) => {
    const policy = ownPolicy(name as RouteName)
    if (policy === undefined || isOpen(policy)) return []
    const isLooser = ({ config: { access } }: Endpoint) =>
      policy === 'authenticated' ? isOpen(access) : !isDeepStrictEqual(access, policy)
    const open = others.filter(
      (other) =>
        ownPolicy(other) === undefined &&
        endpoints.some((endpoint) => endpoint.name === other && isLooser(endpoint)),
    )
    if (open.length === 0) return []
    return `the access of routes.${name} does not cover ${open.join(' or ')}; give each a config.access, or turn it off`
  })
}

function cacheGaps({ rows, fields }: ResourceOptions, endpoints: Endpoint[]): string[] {
  const hasReadRule = Object.values(fields ?? {}).some((rules) => typeof rules?.read === 'function')
  if (!rows && !hasReadRule) return []
  return endpoints
    .filter(
      ({ method, config }) => method === 'GET' && (config.cache as { shared?: unknown })?.shared,
    )
    .map(
      ({ name }) =>
        `the cache of ${name} is shared, so a hit skips rows and fields and gives one caller's reply to the next`,
    )
}

function shapeGaps({ hooks, extensions = [] }: ResourceOptions, endpoints: Endpoint[]): string[] {
  const others = [...endpoints.filter(({ name }) => name === 'aggregate'), ...extensions]
  const shaped = endpoints.find(
    ({ name, schema }) => (name === 'find' || name === 'get') && schema?.response,
  )
  const shaper = hooks?.reply ? 'hooks.reply' : shaped && `routes.${shaped.name}.schema.response`
  if (!shaper || others.length === 0 || hooks?.redacts === false) return []
  return [
    `what ${shaper} leaves out still shows through ${others.map(({ name }) => name).join(' and ')}; hide it with fields, or set hooks.redacts to false if it hides nothing`,
  ]
}

/** Settings that boot, but let callers past a rule of the same resource. */
export function findGaps(options: ResourceOptions, endpoints: Endpoint[]): string[] {
  return [policyGaps, cacheGaps, shapeGaps].flatMap((find) => find(options, endpoints))
}
