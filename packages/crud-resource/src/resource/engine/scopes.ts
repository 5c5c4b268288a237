import { isThenable } from '@portcullis/common/values'
import type { FastifyRequest } from 'fastify'
import { isObject } from '../../model/json.js'
import type { Filter } from '../../query/filter.js'
import type { QueryRules } from '../../query/rules.js'
import { parseWhere } from '../../query/where.js'
import { checkKeys, checkType } from '../../support/check.js'
import { internalError, invalidError, type ResourceError } from '../../support/errors.js'
import type { OpenTransaction } from './gateway.js'
import type { Transaction } from './types.js'

export interface RowsContext {
  /** The call's transaction, if it has one. Pass it to any query, which would otherwise need a second connection. */
  transaction?: Transaction
}

type Rows = (request: FastifyRequest, context: RowsContext) => unknown

export type RowsOption = Rows | { read?: Rows; write?: Rows }

/** Works out which records exist for a request, once for each request. */
export class Scope {
  private readonly known = new WeakMap<
    FastifyRequest,
    { scope: Filter | Promise<Filter>; from?: OpenTransaction }
  >()

  /** One that takes no transaction is better run before a transaction has taken a connection. */
  constructor(
    private readonly compute: (
      request: FastifyRequest,
      context: RowsContext,
    ) => Filter | Promise<Filter>,
    readonly takesTransaction: boolean,
  ) {}

  of(request: FastifyRequest, transaction: Transaction | undefined): Filter | Promise<Filter> {
    const { scope: known, from } = this.known.get(request) ?? {}
    // What it saw in a transaction holds outside only once that is committed.
    if (known && (!from || from === transaction || from.committed)) return known
    const scope = this.compute(request, { transaction })
    this.known.set(request, {
      scope,
      from: this.takesTransaction ? (transaction as OpenTransaction) : undefined,
    })
    if (scope instanceof Promise) scope.catch(() => this.known.delete(request))
    return scope
  }
}

/** The path parameter that a scope was given a bad value from, which is then the caller's fault. */
function badParameter(where: unknown, { details }: ResourceError, params: unknown) {
  const field = details?.[0]?.field
  const value = field !== undefined && isObject(where) ? where[field] : undefined
  if (value === undefined || !isObject(params)) return undefined
  const isSource = (given: unknown) =>
    typeof given === 'string' && (given === value || Object.is(Number(given), value))
  return [field as string, ...Object.keys(params)].find((name) => isSource(params[name]))
}

function scopeOf(rows: Rows, rules: QueryRules): Scope {
  function parse(where: unknown, request: FastifyRequest): Filter {
    try {
      // Neither a missing result nor an empty list may come to mean "all rows".
      return parseWhere([where], rules)
    } catch (error) {
      const cause = error as ResourceError
      const parameter = badParameter(where, cause, request.params)
      const fault = cause.details?.[0]?.message
      if (parameter && fault?.startsWith('must be')) throw invalidError(parameter, fault)
      throw internalError(`The row scope of ${rules.model.name} is not a valid filter`, cause)
    }
  }
  return new Scope((request, context) => {
    const where = rows(request, context)
    return isThenable(where)
      ? Promise.resolve(where).then((settled) => parse(settled, request))
      : parse(where, request)
  }, rows.length > 1)
}

/** The scopes that hold for each kind of call. Nobody writes what they may not read. */
export type RowScopes = Record<'read' | 'write', Scope[]>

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
    return [scopeOf(given[kind] as Rows, { ...appRules, marksLists: true })]
  }
  const read = scopeFor('read')
  return { read, write: [...read, ...scopeFor('write')] }
}
