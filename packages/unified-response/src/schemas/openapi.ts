import { describeSchema } from '@portcullis/common/route-schemas'
import type { FastifySchema } from 'fastify'

/**
 * A `transform` for `@fastify/swagger`, for an app whose routes have Zod or other Standard Schemas.
 * It describes those as JSON Schema, in their envelopes, and leaves every other route as it is.
 */
export function openapiTransform({
  schema,
  url,
  route,
}: {
  schema: FastifySchema
  url: string
  route: { config?: unknown }
}): { schema: FastifySchema; url: string } {
  return { schema: describeSchema({ schema, config: route.config }), url }
}
