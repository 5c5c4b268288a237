import { buildModel, type Model, type ModelOptions } from '../model/model.js'
import { createEngine, type Engine } from '../resource/engine/engine.js'
import type { Reference, StoreProvider } from '../store/contract.js'
import { optionError } from '../support/errors.js'

/** A table that `option` needs beside a resource's own, on the same connection. */
export function openSibling(
  { log, limits: { queryTime, transactionTime } }: Engine,
  provider: StoreProvider,
  table: string,
  options: ModelOptions,
  option: string,
  referencesOf?: (model: Model) => Reference[],
): Promise<Engine> {
  const sibling = provider.sibling?.(table)
  if (!sibling) {
    throw optionError(`${option} needs a table of its own, which this store cannot make`)
  }
  const model = buildModel(table, options, sibling.defaultId, {})
  const settings = { limits: { queryTime, transactionTime }, routes: false }
  return createEngine(model, settings, log, () =>
    sibling.open(model, { log, references: referencesOf?.(model) }),
  )
}
