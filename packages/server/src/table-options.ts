import type { IncomingMessage } from 'node:http'
import {
  type Serializer,
  type SerializerFactory,
  SerializerSelector,
} from '@fastify/fast-json-stringify-compiler'
import type { FastifyServerOptions } from 'fastify'

/** Each table has some thirty reply schemas, and most are never used. So each is compiled on first use. */
const buildSerializer: SerializerFactory = (schemas, options) => {
  const compile = SerializerSelector()(schemas, options)
  return (route) => {
    let serialize: Serializer | undefined
    return (data) => {
      serialize ??= compile(route)
      return serialize(data)
    }
  }
}

/** The router leaves these escaped, and would miss a table such as `R&D` when it comes as `R%26D`. */
function unescapeTableName({ url = '/' }: IncomingMessage): string {
  if (!url.includes('%')) return url
  return url.replace(/^\/api\/[^/?]*/, (start) =>
    start.replace(/%(2[46BC]|3[ABD]|40)/gi, decodeURIComponent),
  )
}

/** For an app whose tables, their names and their keys are whatever a database has. */
export const forAnyTables = {
  pluginTimeout: 120_000,
  rewriteUrl: unescapeTableName,
  routerOptions: { ignoreTrailingSlash: true, maxParamLength: 12_000 },
  schemaController: { compilersFactory: { buildSerializer } },
} satisfies FastifyServerOptions
