import { STATUS_CODES } from 'node:http'
import type { Request, SavedResponse } from '../format.js'
import { isJson, type Route } from '../routes/describe.js'
import { flatten, type Schema, typeOf } from '../schemas/schema.js'
import { concealSecrets } from '../schemas/secrets.js'
import { asText } from '../support.js'
import type { Context } from './context.js'

export function withoutDisabled(request: Request): Request {
  const { description: _, url, header, ...rest } = request
  const query = url.query.filter(({ disabled }) => !disabled)
  return { ...rest, header: header.filter(({ disabled }) => !disabled), url: { ...url, query } }
}

export function savedResponses(route: Route, request: Request, context: Context): SavedResponse[] {
  const statuses = Object.keys(route.responses)
  const hasSuccess = statuses.some((key) => key.startsWith('2'))
  return Object.entries(route.responses).map(([key, { mediaType, schema, description }]) => {
    const fallback = hasSuccess ? 500 : 200
    const code = key === 'default' ? fallback : Number(key.replaceAll('x', '0'))
    const status = STATUS_CODES[code] ?? `${code}`
    const type = typeOf(flatten(schema, schema))
    const empty = [204, 205, 304].includes(code) || type === undefined || type === 'null'
    let body = ''
    if (!empty) {
      const sample = context.sampler.quick(schema, 'reply')
      const value = concealSecrets(
        sample,
        schema,
        (part) => resolve(part, schema),
        () => '<secret>',
      )
      body = isJson(mediaType) ? JSON.stringify(value, null, 2) : asText(value)
    }
    const header = empty ? [] : [{ key: 'content-type', value: mediaType }]
    const originalRequest = withoutDisabled(request)
    return { name: description ?? status, originalRequest, code, status, header, body }
  })
}

/** In a reply, a field called `key` is as likely as not a new API key. */
function resolve(part: Schema, root: Schema): Schema {
  const flat = flatten(part, root)
  const key = flat.properties?.key
  if (!key) return flat
  return { ...flat, properties: { ...flat.properties, key: { ...key, format: 'password' } } }
}
