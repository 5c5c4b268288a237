import type { Scenario } from '../context.js'
import { cache } from './cache.js'
import { crudScenarios } from './crud.js'
import { cursor } from './cursor.js'
import { logged, streams } from './feed.js'
import { exporting, importing } from './files.js'
import { guarded } from './guarded.js'
import { memory } from './memory.js'
import { metrics } from './metrics.js'
import { aggregate, include, search } from './queries.js'
import { boot, routes } from './scale.js'
import { startup } from './startup.js'

const servers = ['mongo', 'postgres', 'mysql'] as const
const sql = ['postgres', 'mysql', 'sqlite'] as const

/** The large tables come last, since a database goes on writing long after it has taken one. */
export const scenarios: Scenario[] = [
  guarded,
  cache,
  metrics,
  routes,
  boot,
  memory,
  ...[...servers, 'sqlite' as const].flatMap(crudScenarios),
  ...[...servers, 'sqlite' as const].map(logged),
  streams,
  include,
  ...['mongo' as const, ...sql].map(aggregate),
  ...sql.map(startup),
  ...servers.map(cursor),
  ...['mongo' as const, ...sql].flatMap((kind) => [importing(kind), exporting(kind), search(kind)]),
]
