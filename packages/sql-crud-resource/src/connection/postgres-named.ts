import type { Client, FieldDef, Query, QueryResult } from 'pg'
import type { SqlRow } from './run.js'

type BuildRow = (values: (string | null)[]) => SqlRow

/** A prepared statement. Its columns cannot change, so its rows are built by one function. */
export interface Named {
  name: string
  text: string
  buildRow?: BuildRow
}

export type SendNamed = (client: Client, named: Named, values?: unknown[]) => Promise<QueryResult>

function compileRow(client: Client, fields: FieldDef[]): BuildRow {
  const members = fields.map(
    ({ name }, at) =>
      `${JSON.stringify(name)}: values[${at}] === null ? null : parse${at}(values[${at}])`,
  )
  const body = `return (values) => ({ ${members.join(', ')} })`
  const parsers = fields.map(({ dataTypeID }) => client.getTypeParser(dataTypeID))
  return new Function(...fields.map((_, at) => `parse${at}`), body)(...parsers)
}

/**
 * pg would copy a named query's settings, and look up its columns' parsers, in every call. This
 * sends it as a query object of its own, which is how `pg-cursor` takes over the rows too.
 */
export function namedSender(Base: typeof Query): SendNamed {
  class NamedQuery extends Base {
    readonly name: string
    readonly built: SqlRow[] = []
    failure?: unknown

    constructor(
      private readonly client: Client,
      private readonly named: Named,
      values: unknown[] | undefined,
      done: (error: Error | undefined, result: unknown) => void,
    ) {
      super(named.text, values, done)
      this.name = named.name
    }

    handleRowDescription({ fields }: { fields: FieldDef[] }): void {
      this.named.buildRow ??= compileRow(this.client, fields)
    }

    handleDataRow({ fields }: { fields: (string | null)[] }): void {
      try {
        this.built.push((this.named.buildRow as BuildRow)(fields))
      } catch (error) {
        // The app may have set a parser of its own, and this runs in the socket's handler.
        this.failure ??= error
      }
    }
  }

  return (client, named, values) =>
    new Promise((resolve, reject) => {
      const query: NamedQuery = new NamedQuery(client, named, values, (error, result) => {
        if (error ?? query.failure) reject(error ?? query.failure)
        else resolve(Object.assign(result as QueryResult, { rows: query.built }))
      })
      // Past the wrappers on this client, which take only text.
      Object.getPrototypeOf(client).query.call(client, query)
    })
}
