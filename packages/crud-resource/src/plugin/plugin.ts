import type { FastifyInstance, RegisterOptions } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { keyParameters, prefixParameters, resolveEndpoints } from '../http/endpoints.js'
import { queryParser } from '../http/query-string.js'
import { addRoutes } from '../http/routes.js'
import { schemaWarning } from '../model/declared.js'
import { hasOnlyUnderscoreId } from '../model/key.js'
import { buildModel, type Model } from '../model/model.js'
import { createEngine } from '../resource/engine/engine.js'
import { checkAggregates } from '../resource/reading/aggregate.js'
import { checkRelation } from '../resource/relations/link.js'
import { checkParent } from '../resource/relations/parent.js'
import { createResource } from '../resource/resource.js'
import type { StoreProvider } from '../store/contract.js'
import { checkKeys, checkType } from '../support/check.js'
import { optionError } from '../support/errors.js'
import { checkGate } from './access.js'
import { gatherAdvice } from './advice.js'
import { checkExtensions, createHost } from './extension/host.js'
import { findGaps } from './gaps.js'
import { openLedger, readTtl } from './ledger.js'
import type { CrudResourceOptions, ResourceOptions } from './options.js'
import { checkNameIsFree, enrol, type Mounted } from './registry.js'
import { describeRelations, knownReferences, linkRelations } from './relations.js'
import { openSearch } from './search.js'

const optionNames = [
  ...['name', 'prefix', 'schema', 'id', 'access', 'rows', 'fields', 'relations', 'indexes'],
  ...['version', 'timestamps', 'filterable', 'sortable', 'defaultSort', 'ignoreParameters'],
  ...['limits', 'routes', 'config', 'tags', 'preset', 'hooks', 'extend', 'onQuery', 'onWrite'],
  ...['shareReads', 'acceptWeakEtags', 'readOnly', 'logLevel', 'logSerializers'],
  ...['atomic', 'upsert', 'softDelete', 'idempotency', 'extensions'],
  ...['relationQueries', 'parent', 'search', 'aggregatable'],
]

const bootCodes = ['INVALID_OPTION', 'SCHEMA_MISMATCH', 'GATE_MISSING']

/** The body of a store package's plugin. `owner` is the name that boot errors start with. */
export async function mountResource(
  scope: FastifyInstance,
  options: ResourceOptions,
  provider: StoreProvider,
  owner: string,
): Promise<void> {
  const path = `${scope.prefix}/${options.prefix ?? ''}`.replace(/\/+/g, '/')
  const name = options.name ?? path.split('/').findLast((part) => part !== '')
  const labelled = async <Result>(work: () => Result): Promise<Awaited<Result>> => {
    try {
      return await work()
    } catch (error) {
      const { code: given, message } = error as Error & { code?: string }
      const code = bootCodes.find((known) => known === given) ?? 'STORE_UNAVAILABLE'
      const subject = name ? `resource "${name}": ` : ''
      throw optionError(`${owner}: ${subject}${message}`, code, (error as Error).cause ?? error)
    }
  }

  const mounted = await labelled(() => prepare(scope, options, provider, name, path))
  enrol(mounted)
  let describeLinks: () => void
  scope.addHook('onReady', () =>
    labelled(async () => {
      checkGate(mounted)
      await linkRelations(mounted)
      describeLinks()
    }),
  )

  const { prefix, logLevel, logSerializers } = options as RegisterOptions
  const { extend } = options
  await scope.register(
    async (routes) => {
      // A scope of their own keeps the body parsers away from the app's routes.
      await routes.register(async (own) => {
        describeLinks = addRoutes(own, mounted, describeRelations(mounted))
      })
      for (const extension of options.extensions ?? []) {
        await routes.register((own) =>
          labelled(() => extension.install(createHost(own, mounted, provider, extension))),
        )
      }
      if (extend) await extend(routes, mounted.resource)
    },
    { prefix, logLevel, logSerializers },
  )
}

async function prepare(
  scope: FastifyInstance,
  options: ResourceOptions,
  provider: StoreProvider,
  name: string | undefined,
  path: string,
): Promise<Mounted> {
  checkKeys(options, optionNames, '')
  checkType(name, 'string', 'name')
  if (!name) throw optionError('name is required when there is no prefix')
  checkType(provider?.open ?? null, 'function', 'store.open')
  checkNameIsFree(scope, name)
  checkType(options.extend, 'function', 'extend')
  checkExtensions(options.extensions)
  checkKeys(options.hooks, ['before', 'after', 'reply', 'redacts'], 'hooks')
  checkType(options.hooks?.reply, 'function', 'hooks.reply')
  checkType(options.relations, 'object', 'relations')
  for (const [key, relation] of Object.entries(options.relations ?? {}))
    checkRelation(key, relation)
  const parameters = prefixParameters(path)
  checkParent(options.parent, parameters)
  checkType(options.search, 'list of strings', 'search')
  const endpoints = resolveEndpoints(options)
  const ttl = readTtl(options.idempotency, provider)
  const model = await modelFor(scope, options, provider, name)
  if (!provider.partialIndexes && model.indexes.some(({ unlessSet }) => unlessSet)) {
    throw optionError('softDelete: this store cannot free the unique values of a deleted record')
  }
  const { log } = scope
  const warning = schemaWarning(options.schema)
  if (warning) log.warn(`crud-resource: resource "${name}": ${warning}`)
  const taken = keyParameters(model.key.map((part) => part.name)).find((part) =>
    parameters.includes(part),
  )
  if (taken) {
    const fault = `prefix: the parameter :${taken} also names a record in the routes by id; give it another name`
    if (model.key.length > 1 || options.parent) throw optionError(fault)
    log.warn(`crud-resource: resource "${name}": ${fault}`)
  }
  const references = knownReferences(scope, model, options)
  const advise = (heading: string, line: string) => gatherAdvice(scope, heading, line)
  const engine = await createEngine(model, options, log, () =>
    provider.open(model, { log, advise, references, mayShare: options.shareReads ?? true }),
  )
  for (const gap of findGaps(options, endpoints))
    log.warn(`crud-resource: resource "${name}": ${gap}`)
  engine.ownReferences = references.filter(({ source }) => source === undefined)
  if (endpoints.some((endpoint) => endpoint.name === 'aggregate')) {
    checkAggregates(engine)
    if (model.key.length === 1) engine.reservedIds.add('aggregate')
  }
  if (options.search) await openSearch(scope, engine, provider, options.search)
  const ledger = ttl === undefined ? undefined : await openLedger(scope, engine, provider, ttl)
  const resource = createResource(engine, queryParser(options.ignoreParameters, engine))
  return { scope, path, options, endpoints, engine, resource, ledger }
}

async function modelFor(
  scope: FastifyInstance,
  options: ResourceOptions,
  provider: StoreProvider,
  name: string,
): Promise<Model> {
  const build = (id: ResourceOptions['id']) =>
    buildModel(name, { ...options, id }, provider.defaultId, scope.getSchemas())
  const underscored =
    options.id === undefined &&
    provider.prefersUnderscoreId &&
    hasOnlyUnderscoreId(options.schema, scope.getSchemas())
  const model = build(underscored && (await provider.prefersUnderscoreId?.()) ? '_id' : options.id)
  const simple =
    model.key.length === 1 && ['string', 'uuid', 'objectId', 'integer'].includes(model.id.type)
  if (simple || provider.anyKey) return model
  throw optionError('id: this store serves only a key of one text or integer field')
}

export const crudResource = fastifyPlugin<CrudResourceOptions>(
  async (scope, { store, ...options }) => mountResource(scope, options, store, 'crud-resource'),
  { name: '@portcullis/crud-resource', fastify: '^5.11.0' },
)
