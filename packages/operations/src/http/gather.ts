import { isRecord } from '@portcullis/common/values'
import type { FastifyRequest } from 'fastify'
import { fieldError } from '../errors.js'
import type { Schema, SchemaCompiler } from '../schema/compiler.js'
import { compileFromText } from '../schema/from-text.js'
import type { Values } from '../values.js'

/** Merges query, body and path into one input. A later one wins. */
export function compileGather(input: Schema, parameters: string[], compiler: SchemaCompiler) {
  const properties = Object.entries(input.properties ?? {})
  const readers = new Map(
    properties.map(([field, schema]) => [field, compileFromText(schema, compiler)]),
  )
  const fromText = (values: unknown): Values => {
    const entries = Object.entries(values ?? {})
    return Object.fromEntries(
      entries.map(([field, value]) => {
        const read = readers.get(field)
        return [field, read ? read(value) : value]
      }),
    )
  }
  const declared = parameters.filter((name) => readers.has(name))

  return (request: FastifyRequest, form?: Values): Values => {
    const body = form ?? request.body ?? {}
    if (!isRecord(body)) throw fieldError([{ field: 'body', message: 'must be an object' }])
    const isText = form || request.mediaType === 'application/x-www-form-urlencoded'
    const merged = { ...fromText(request.query), ...(isText ? fromText(body) : body) }
    const path = request.params as Values
    for (const name of declared) {
      if (path[name] !== undefined) merged[name] = readers.get(name)?.(path[name])
    }
    return merged
  }
}

export function readHeaders(request: FastifyRequest, names: string[]): Record<string, string> {
  const missing = names.filter((name) => !request.headers[name])
  if (missing.length > 0) {
    throw fieldError(missing.map((field) => ({ field, message: 'is a required header' })))
  }
  return Object.fromEntries(names.map((name) => [name, String(request.headers[name])]))
}
