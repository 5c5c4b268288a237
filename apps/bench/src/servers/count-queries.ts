// Loaded ahead of `portcullis serve`, to tell the harness how many statements it has sent.
import { DefaultQueryExecutor } from 'kysely'
import type { QueryCounts } from './contract.js'

const counts: QueryCounts = { catalogue: 0, samples: 0 }
const { prototype } = DefaultQueryExecutor
const { executeQuery } = prototype

prototype.executeQuery = function (this: DefaultQueryExecutor, ...inputs) {
  counts[/ from ["`]table_\d+/.test(inputs[0].sql) ? 'samples' : 'catalogue']++
  return executeQuery.apply(this, inputs)
} as typeof executeQuery

process.on('message', () => process.send?.(counts))
process.on('disconnect', () => process.exit())
