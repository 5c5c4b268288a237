import { type SchemaOptions, type TSchema, Type } from '@sinclair/typebox'
import type { FastifyRequest } from 'fastify'

export function CountryCode(example = 'FR') {
  return Type.String({
    pattern: '^[A-Z]{2}$',
    maxLength: 2,
    description: 'An ISO 3166-1 alpha-2 code',
    examples: [example],
  })
}

export function Nullable<Schema extends TSchema>(schema: Schema, options?: SchemaOptions) {
  return Type.Union([schema, Type.Null()], { default: null, ...options })
}

export function isAdmin(request: FastifyRequest): boolean {
  return request.user?.roles.includes('admin') === true
}
