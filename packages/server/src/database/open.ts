import { invalidOption } from '../errors.js'
import { openMongo } from './mongo.js'
import { withSafeRelations } from './relations.js'
import { openSql } from './sql.js'
import type { Database, DatabaseOptions } from './types.js'
import { describeUrl } from './url.js'

/** Node reports a host with several addresses as errors inside one that has no message. */
function reasonOf(error: unknown): string {
  const { message, errors, code } = error as AggregateError & { code?: string }
  if (code === 'ERR_INVALID_URL' || error instanceof URIError) return 'its URL is not valid'
  return (message || (errors?.[0] ? reasonOf(errors[0]) : String(code))).replace(
    /^(sql|mongo)-crud-resource: /,
    '',
  )
}

function checkOptions(options: DatabaseOptions): void {
  const { createMissing = false, readOnly = false, poolSize: _checkedBySql, ...unknown } = options
  for (const name of Object.keys(unknown)) {
    throw invalidOption(`${name} is not an option of openDatabase`)
  }
  for (const [name, value] of Object.entries({ createMissing, readOnly })) {
    if (typeof value !== 'boolean') throw invalidOption(`${name} must be true or false`)
  }
  if (createMissing && readOnly) throw invalidOption('give createMissing or readOnly, not both')
}

/**
 * Opens `postgres://…`, `mysql://…`, `mongodb://…` or `sqlite:<path>`, and loads only that
 * database's store package and driver. The app closes it.
 */
export async function openDatabase(url: string, options: DatabaseOptions = {}): Promise<Database> {
  checkOptions(options)
  const { kind, title } = describeUrl(url)
  const connection = await (kind === 'mongo' ? openMongo : openSql)(url, options).catch((error) => {
    // With no cause, since a driver's error may hold the whole URL.
    throw new Error(`cannot open ${title}: ${reasonOf(error)}`)
  })
  // Prisma names the schema in the URL, where the driver would ignore it.
  const inUrl = kind === 'postgres' && new URLSearchParams(url.split('?')[1]).get('schema')

  const serve: Database['serve'] = (scope, resource) => {
    const { name, table = inUrl ? { schema: inUrl, name } : undefined } = resource
    const { observe } = scope as { observe?: typeof scope.observe }
    const { onQuery = observe?.onQuery } = resource
    const readOnly = options.readOnly || resource.readOnly
    return connection.serve(scope, { ...resource, table, onQuery, readOnly })
  }

  return {
    ...connection,
    kind,
    title,
    serve,
    async serveAll(scope, resources) {
      const { safe, leftOut } = withSafeRelations(resources)
      if (leftOut.length > 0) {
        scope.log.warn(
          { relations: leftOut },
          'These relations are left out, since each leads to a resource that is not served or has other read access',
        )
      }
      for (const resource of safe) await serve(scope, resource)
    },
    async introspect({ schema = inUrl || undefined, ...choice } = {}) {
      if (schema !== undefined && (kind === 'mongo' || kind === 'sqlite')) {
        throw new Error(`schema does not apply to ${title}`)
      }
      return connection.introspect({ ...choice, schema }).catch((error) => {
        const reason = reasonOf(error)
        const namesOption = /^(only|except|schema)\b/.test(reason)
        throw new Error(namesOption ? reason : `cannot open ${title}: ${reason}`)
      })
    },
  }
}
