import { isThenable } from '@portcullis/common/values'
import type { FastifyRequest } from 'fastify'
import { isObject } from '../../model/json.js'
import type { Filter } from '../../query/filter.js'
import type { QueryRules } from '../../query/rules.js'
import { parseWhere } from '../../query/where.js'
import { checkKeys, checkType } from '../../support/check.js'
import { internalError } from '../../support/errors.js'
import type { OpenTransaction } from './gateway.js'
import type { Transaction } from './types.js'

export interface RowsContext {
  /** The call's transaction, if it has one. Pass it to any query, which would otherwise need a second connection. */
  transaction?: Transaction
}

type Rows = (request: FastifyRequest, context: RowsContext) => unknown

export type RowsOption = Rows | { read?: Rows; write?: Rows }

/** One of the app's `rows` functions, which runs once for each request. */
export class RowScope {
  private readonly known = new WeakMap<
    FastifyRequest,
    { scope: Filter | Promise<Filter>; from?: OpenTransaction }
  >()

  constructor(
    private readonly rows: Rows,
    private readonly rules: QueryRules,
  ) {}

  /** If not, it is better run before a transaction has taken a connection. */
  get takesTransaction(): boolean {
    return this.rows.length > 1
  }

  of(request: FastifyRequest, transaction: Transaction | undefined): Filter | Promise<Filter> {
    const { scope: known, from } = this.known.get(request) ?? {}
    // What it saw in a transaction holds outside only once that is committed.
    if (known && (!from || from === transaction || from.committed)) return known
    const where = this.rows(request, { transaction })
    const scope = isThenable(where) ? Promise.resolve(where).then(this.parse) : this.parse(where)
    this.known.set(request, {
      scope,
      from: this.takesTransaction ? (transaction as OpenTransaction) : undefined,
    })
    if (scope instanceof Promise) scope.catch(() => this.known.delete(request))
    return scope
  }

  private readonly parse = (where: unknown): Filter => {
    try {
      // Neither a missing result nor an empty list may come to mean "all rows".
      return parseWhere([where], this.rules)
    } catch (cause) {
      throw internalError(`The row scope of ${this.rules.model.name} is not a valid filter`, cause)
    }
  }
}

/** The scopes that hold for each kind of call. Nobody writes what they may not read. */
export type RowScopes = Record<'read' | 'write', RowScope[]>

export function compileScopes(
  option: RowsOption | undefined,
  appRules: QueryRules,
): RowScopes | undefined {
  if (option === undefined) return undefined
  const split = isObject(option) && ('read' in option || 'write' in option)
  if (split) checkKeys(option, ['read', 'write'], 'rows')
  const given: Record<string, unknown> = split ? option : { read: option }
  const scopeFor = (kind: string) => {
    if (!(kind in given)) return []
    // One that is undefined by mistake must not open the rows.
    checkType(given[kind] ?? null, 'function', split ? `rows.${kind}` : 'rows')
    return [new RowScope(given[kind] as Rows, { ...appRules, marksLists: true })]
  }
  const read = scopeFor('read')
  return { read, write: [...read, ...scopeFor('write')] }
}
