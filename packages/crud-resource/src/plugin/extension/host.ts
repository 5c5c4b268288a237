import type { FastifyInstance } from 'fastify'
import { addExtensionRoute } from '../../http/extension-route.js'
import { filterParameters, searchParameters } from '../../http/query-schemas.js'
import { filterGrammar, parseQueryString } from '../../http/query-string.js'
import { replySchema } from '../../http/record-schemas.js'
import { checkTransactions } from '../../resource/engine/engine.js'
import type { OpenTransaction } from '../../resource/engine/gateway.js'
import type { StoreProvider } from '../../store/contract.js'
import { checkType } from '../../support/check.js'
import { optionError } from '../../support/errors.js'
import type { Mounted } from '../registry.js'
import { bulkMembers } from './bulk.js'
import { recordTools } from './records.js'
import { openTable } from './table.js'
import type { ExtensionHost, ResourceExtension } from './types.js'

export function checkExtensions(extensions: readonly ResourceExtension[] = []): void {
  if (!Array.isArray(extensions)) throw optionError('extensions must be a list')
  for (const [at, extension] of extensions.entries()) {
    checkType(extension?.install ?? null, 'function', `extensions[${at}].install`)
    if (extensions.findIndex(({ name }) => name === extension.name) < at) {
      throw optionError(`extensions has ${extension.name} twice`)
    }
  }
}

export function createHost(
  scope: FastifyInstance,
  mounted: Mounted,
  provider: StoreProvider,
  { name }: ResourceExtension,
): ExtensionHost {
  const { engine, resource, endpoints, options } = mounted
  const { store } = engine.gateway
  return {
    scope,
    resource,
    model: engine.model,
    limits: engine.limits,
    connection: store.connection,
    hasTransactions: store.hasTransactions !== false,
    has: (route) => endpoints.some((endpoint) => endpoint.name === route),
    route: (route) => addExtensionRoute(scope, mounted, route),
    recordSchema: () => structuredClone(replySchema(engine)),
    filterSchemas: () => ({ ...searchParameters(engine), ...filterParameters(engine) }),
    queryReader(parameters, own) {
      const grammar = {
        parameters: [...filterGrammar(engine), ...parameters],
        ignored: [...(options.ignoreParameters ?? []), ...own],
      }
      return (url) => parseQueryString(url, grammar)
    },
    ...bulkMembers(scope, mounted),
    onChange(journal) {
      checkTransactions(store, name)
      engine.journals.push(journal)
    },
    afterCommit(transaction, callback) {
      ;(transaction as OpenTransaction).afterCommit.push(callback)
    },
    openTable: (table, shape) => openTable(engine, provider, table, shape, name),
    records: recordTools(engine),
  }
}
