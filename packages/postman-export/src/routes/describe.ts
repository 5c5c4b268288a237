import { describeSchema } from '@portcullis/common/route-schemas'
import { isRecord } from '@portcullis/common/values'
import type { AccessMatrix, AccessRule, Settings } from '../options.js'
import { bundle } from '../schemas/bundle.js'
import type { Schema } from '../schemas/schema.js'
import { compare, type Fields, setupError } from '../support.js'
import type { DeclaredRoute } from './collect.js'
import { checkRouteConfig, type PostmanRouteConfig } from './config.js'
import { parametersOf, parsePath, type Segment, shapeOf } from './path.js'

export interface Content {
  mediaType: string
  schema: Schema
  description?: string
}

/** A route with one method, whose schemas refer to nothing outside themselves. */
export interface Route {
  /** Method and URL. */
  key: string
  method: string
  segments: Segment[]
  shape: string
  name: string
  description?: string
  tag?: string
  config: PostmanRouteConfig
  constraints: Fields
  params: Schema
  query: Schema
  headers: Schema
  body?: Content
  /** By status: `200`, `2xx` or `default`. */
  responses: Record<string, Content>
  guarded: boolean
  rule?: AccessRule
  streams: boolean
}

export function describeRoutes(
  declared: DeclaredRoute[],
  settings: Settings,
  matrix: AccessMatrix | undefined,
): Route[] {
  const rules = new Map(matrix?.routes.toReversed().map((r) => [`${r.method} ${r.url}`, r]))
  return declared
    .flatMap((route) => describe(route, settings, rules.get(`${route.method} ${route.url}`)) ?? [])
    .sort((a, b) => compare(a.shape, b.shape) || compare(a.key, b.key))
}

function describe(declared: DeclaredRoute, settings: Settings, rule?: AccessRule) {
  const { method, url, options, scope } = declared
  const key = `${method} ${url}`
  const schema = describeSchema(options)
  const { postman: config = {}, access } = (options.config ?? {}) as Fields
  if (config === false) return undefined
  checkRouteConfig(config, `${key}: config.postman`)
  const tags = [schema.tags].flat().filter((tag) => typeof tag === 'string')
  if (schema.hide || tags.includes('X-HIDDEN') || (rule?.kind ?? access) === 'disabled') {
    return undefined
  }

  const shared = scope.getSchemas()
  const whole = (part: unknown) => bundle(part, shared)
  const responses = Object.entries(isRecord(schema.response) ? schema.response : {}).map(
    ([status, entry]) => [status.toLowerCase(), content(entry, schema.produces, whole)] as const,
  )
  const given = config as PostmanRouteConfig
  const segments = parsePath(url)
  const route: Route = {
    key,
    method,
    segments,
    shape: shapeOf(segments),
    name: given.name ?? textOf(schema.summary) ?? textOf(schema.operationId) ?? key,
    description: textOf(schema.description),
    tag: tags[0],
    config: given,
    constraints: options.constraints ?? {},
    params: whole(schema.params),
    query: whole(schema.querystring ?? schema.query),
    headers: whole(schema.headers),
    body: schema.body ? content(schema.body, schema.consumes, whole) : undefined,
    responses: Object.fromEntries(responses),
    guarded: rule ? rule.kind === 'guarded' : needsCredentials(schema.security, settings),
    rule,
    streams:
      Boolean(options.websocket || options.sse) ||
      [schema.produces].flat().includes('text/event-stream') ||
      responses.some(([, { mediaType }]) => mediaType === 'text/event-stream'),
  }
  for (const name of Object.keys(given.params ?? {})) {
    if (parametersOf(segments).some((parameter) => parameter.name === name)) continue
    throw setupError(`${key}: config.postman.params.${name} is no parameter of the URL`)
  }
  return route
}

function needsCredentials(security: unknown, { guardedByDefault }: Settings): boolean {
  if (!Array.isArray(security)) return guardedByDefault
  // An empty requirement is OpenAPI's way to say that credentials are optional.
  return security.length > 0 && security.every((entry) => Object.keys(entry).length > 0)
}

function content(entry: unknown, listed: unknown, whole: (part: unknown) => Schema): Content {
  const { content: media, description } = isRecord(entry) ? entry : ({} as Fields)
  const types = isRecord(media) ? Object.keys(media) : [listed ?? []].flat().map(String)
  const mediaType = types.find((type) => /^application\/json\b/.test(type)) ?? types[0]
  const schema = whole(isRecord(media) ? (media[mediaType ?? ''] as Fields)?.schema : entry)
  return {
    mediaType: mediaType && mediaType !== '*/*' ? mediaType : 'application/json',
    schema,
    description: textOf(description),
  }
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined
}

export function isJson(mediaType: string): boolean {
  return /[/+]json\b/.test(mediaType)
}

export function isRead({ method }: Route): boolean {
  return ['GET', 'HEAD', 'OPTIONS', 'TRACE'].includes(method)
}
