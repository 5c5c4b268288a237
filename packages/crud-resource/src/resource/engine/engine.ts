import type { FastifyBaseLogger } from 'fastify'
import { idGenerator } from '../../model/ids.js'
import { type LimitOptions, type Limits, relaxLimits, resolveLimits } from '../../model/limits.js'
import { applyTraits, type Model, type SortKey } from '../../model/model.js'
import { prepareValidator, type Validate } from '../../model/validator.js'
import { equalTo, everything, type Filter, type Join } from '../../query/filter.js'
import type { QueryRules } from '../../query/rules.js'
import { parseSort } from '../../query/sort.js'
import type { Store } from '../../store/contract.js'
import { checkType } from '../../support/check.js'
import { mismatchError, optionError } from '../../support/errors.js'
import type { QueryEvent, WriteEvent } from './events.js'
import { compileFieldRules, type FieldRuleOptions, type FieldRules } from './field-rules.js'
import { Gateway } from './gateway.js'
import { type CompiledHooks, compileHooks } from './hooks.js'
import type { Integrity, Journal } from './journal.js'
import { Loader } from './loader.js'
import { compileScopes, type RowScopes, type RowsOption } from './scopes.js'
import { createScreen, type Screen } from './screen.js'

/** From a record to those of `target` whose `foreignFields` equal its `fields`. */
export interface Link extends Pick<Join, 'fields' | 'foreignFields' | 'refers'> {
  target: Engine
}

/** Of a relation through a join table, the link is the one to that table. */
export interface Relation extends Link {
  name: string
  many: boolean
  /** From the join table to the far resource. */
  onward?: Link
}

/** The options of a resource that this layer acts on. */
export interface EngineOptions {
  rows?: RowsOption
  atomic?: boolean
  fields?: FieldRuleOptions
  filterable?: readonly string[]
  sortable?: readonly string[]
  aggregatable?: readonly string[]
  relationQueries?: boolean
  /** Only whether there is one matters here. */
  parent?: unknown
  defaultSort?: string
  limits?: LimitOptions
  shareReads?: boolean
  /** Only whether there are any matters here. */
  routes?: unknown
  hooks?: { before?: object; after?: object; redacts?: boolean }
  onQuery?: (event: QueryEvent) => unknown
  onWrite?: (event: WriteEvent) => unknown
}

/** All that the operations of one resource read, worked out at boot. */
export interface Engine extends Pick<EngineOptions, 'atomic' | 'onWrite' | 'relationQueries'> {
  rows?: RowScopes
  /** Whether an after hook of `find` may hide what a filter or a total would tell. */
  redacts: boolean
  /** Set when the app is ready, on both sides of an enforced relation. */
  integrity?: Integrity
  /** The records that are not soft-deleted. */
  live: Filter
  model: Model
  limits: Limits
  log: FastifyBaseLogger
  /** For the app's own calls, and for scopes. */
  appRules: QueryRules
  /** For requests, before their field rules are applied. */
  clientRules: QueryRules
  fieldRules: FieldRules
  defaultSort: SortKey[]
  validate: Validate
  /** Looks over records from the store for values that do not fit their fields. */
  screen: Screen
  exactCursors: boolean
  generateId?: () => string
  before: CompiledHooks
  after: CompiledHooks
  /** Filled when the app is ready, since the other resource may be registered later. */
  relations: Map<string, Relation>
  /** What extensions add to the transaction of each write. */
  journals: Journal[]
  /** The enforced relations that lead to the resource's own records. */
  ownReferences: Pick<Link, 'fields' | 'foreignFields'>[]
  /** Of the search index, if there is one. */
  words?: { ready(): Promise<void> | undefined; rebuild(): Promise<void> }
  /** Ids that a URL could not reach. */
  reservedIds: Set<unknown>
  /** The last write to each record that is being written. */
  writing: Map<unknown, Promise<unknown>>
  gateway: Gateway
  loader: Loader
}

/** Checks the options before it opens the store, so that a bad one leaves the database alone. */
export async function createEngine(
  model: Model,
  options: EngineOptions,
  log: FastifyBaseLogger,
  openStore: () => Promise<Store>,
): Promise<Engine> {
  for (const name of ['onQuery', 'onWrite'] as const) {
    checkType(options[name], 'function', name)
  }
  checkType(options.shareReads, 'boolean', 'shareReads')
  checkType(options.atomic, 'boolean', 'atomic')
  checkType(options.relationQueries, 'boolean', 'relationQueries')
  checkType(options.hooks?.redacts, 'boolean', 'hooks.redacts')
  const limits = resolveLimits(options.limits)
  const hidden = new Set<string>()
  const appRules = { model, limits: relaxLimits(limits), hidden }
  const fieldRules = compileFieldRules(model, options.fields)
  const filterable = allowList(model, options.filterable, 'filterable')
  const sortable = allowList(model, options.sortable, 'sortable')
  const aggregatable = allowList(model, options.aggregatable, 'aggregatable') ?? filterable
  const after = compileHooks(options.hooks, 'after')
  const prepared = {
    model,
    limits,
    log,
    rows:
      compileScopes(options.rows, appRules) ??
      (options.parent ? { read: [], write: [] } : undefined),
    relationQueries: options.relationQueries,
    redacts: after.find !== undefined && options.hooks?.redacts !== false,
    live: model.deletedAt ? equalTo(model.deletedAt, null) : everything,
    atomic: options.atomic,
    onWrite: options.onWrite,
    appRules,
    clientRules: { model, limits, hidden, filterable, sortable, aggregatable },
    fieldRules,
    // A cursor shows the values that it sorts by, so no field with a read rule may be among them.
    defaultSort: readDefaultSort(options, { ...appRules, hidden: new Set(fieldRules.read.keys()) }),
    before: compileHooks(options.hooks, 'before'),
    after,
    relations: new Map(),
    journals: [],
    ownReferences: [],
    reservedIds: new Set(
      options.routes === false ? [] : ['.', '..', ...(model.key.length === 1 ? ['count'] : [])],
    ),
    writing: new Map(),
  }
  const finishValidator = prepareValidator(model)
  const store = await openStore()
  if (options.atomic) checkTransactions(store, 'atomic')
  applyTraits(store.traits)
  for (const { name, traits } of model.key.length === 1 ? model.optionalKey : []) {
    if (traits?.defaulted || traits?.generated) continue
    throw mismatchError(`id.from is 'database', but the database has no default for ${name}`)
  }
  const gateway = new Gateway(model.name, store, limits, log, options.onQuery)
  return {
    ...prepared,
    validate: finishValidator(),
    screen: createScreen(model, log),
    exactCursors: store.exactCursors === true,
    generateId: idGenerator(model),
    gateway,
    loader: new Loader(gateway, model.key, options.shareReads ?? true),
  }
}

export function checkTransactions({ hasTransactions }: Store, option: string): void {
  if (hasTransactions !== false) return
  throw optionError(
    `${option} needs transactions, which this store lacks; MongoDB has them in a replica set, and MySQL with InnoDB`,
  )
}

function allowList(model: Model, paths: readonly string[] | undefined, option: string) {
  checkType(paths, 'list of strings', option)
  const unknown = paths?.find((path) => !model.paths.has(path))
  if (unknown !== undefined) throw optionError(`${option}: ${unknown} is not a known field`)
  return paths && new Set(paths)
}

function readDefaultSort(options: EngineOptions, rules: QueryRules): SortKey[] {
  try {
    return parseSort(options.defaultSort ?? [], rules)
  } catch (error) {
    throw optionError(`defaultSort: ${(error as Error).message}`)
  }
}
