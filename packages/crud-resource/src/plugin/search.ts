import { hash } from 'node:crypto'
import type { FastifyInstance } from 'fastify'
import type { Field } from '../model/field.js'
import type { Model } from '../model/model.js'
import { checkTransactions, type Engine } from '../resource/engine/engine.js'
import { IndexBuilder, registerOptions, registerTable } from '../resource/search/builder.js'
import { keyNames, searchFields, WordIndex, wordTable } from '../resource/search/words.js'
import type { StoreProvider } from '../store/contract.js'
import { optionError } from '../support/errors.js'
import { openSibling } from './sibling.js'

/** Within the 63 bytes that every database allows. Instances that search other fields have another. */
function indexName(table: string, paths: readonly string[]): string {
  const digest = hash('sha256', JSON.stringify([table, ...paths])).slice(0, 8)
  return `portcullis_words_${table.toLowerCase().replace(/\W/g, '').slice(0, 32)}_${digest}`
}

export async function openSearch(
  scope: FastifyInstance,
  engine: Engine,
  provider: StoreProvider,
  paths: readonly string[],
): Promise<void> {
  const { model, gateway } = engine
  const { store } = gateway
  const fields = searchFields(engine, paths)
  if (!store.canJoin || !store.table)
    throw optionError('search: this store cannot keep an index of words')
  checkTransactions(store, 'search')
  const name = indexName(store.table, paths)
  const references = (own: Model) => {
    const keys = keyNames(model).map((part) => own.paths.get(part) as Field)
    return [{ fields: keys, foreignFields: model.key, source: store.source }]
  }
  const table = await openSibling(engine, provider, name, wordTable(model), 'search', references)
  const register = await openSibling(engine, provider, registerTable, registerOptions, 'search')

  const index = new WordIndex(engine, table, fields)
  const builder = new IndexBuilder(engine, index, register, store.table, paths)
  engine.journals.push((changes, { transaction }) => index.update(changes, transaction))
  engine.appRules.search = index.filterFor
  engine.clientRules.search = index.filterFor
  engine.words = builder
  await builder.check()
  scope.addHook('onReady', async () => builder.start())
  // Before any `onClose`, one of which may close the database.
  scope.addHook('preClose', () => builder.stop())
}
