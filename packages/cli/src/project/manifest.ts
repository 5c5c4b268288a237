import type { Database, TableChoice } from '@portcullis/server'
import { type OwnPackage, tarballOf, withPeers } from './packages.js'

const sql = { kysely: '^0.28.21' }
/** The last of each that runs on Node 20. */
const drivers = {
  sqlite: { ...sql, 'better-sqlite3': '^12.11.1' },
  postgres: { ...sql, pg: '^8.23.1' },
  mysql: { ...sql, mysql2: '^3.27.0' },
  mongo: { mongodb: '^7.10.1' },
}
const libraries = { '@sinclair/typebox': '^0.34.52', fastify: '^5.12.10' }
const tools = { '@types/node': '^20.19.43', tsx: '^4.23.16', typescript: '~6.0.3' }

export interface Needs {
  name: string
  kind: Database['kind']
  /** Portcullis packages that its code imports, beyond the preset and the store. */
  packages: string[]
  /** The tables that `pull` reads. Absent in a project that declares its own. */
  choice?: TableChoice
}

const sorted = (ranges: Record<string, string>) =>
  Object.fromEntries(Object.entries(ranges).sort(([left], [right]) => (left < right ? -1 : 1)))

export function manifestOf({ name, kind, packages, choice }: Needs, fromRegistry: boolean) {
  const store = `@portcullis/${kind === 'mongo' ? 'mongo' : 'sql'}-crud-resource`
  const running = withPeers(['@portcullis/server', store, ...packages])
  const developing = withPeers(choice ? ['@portcullis/cli'] : []).filter(
    (each) => !running.some((other) => other.name === each.name),
  )
  const rangesOf = (list: OwnPackage[]) =>
    Object.fromEntries(
      list.map((each) => [
        each.name,
        fromRegistry ? `^${each.version}` : `file:${tarballOf(each)}`,
      ]),
    )
  const manifest = {
    name,
    private: true,
    type: 'module',
    engines: { node: '>=20.19' },
    scripts: {
      start: 'node --import tsx src/server.ts',
      dev: 'node --import tsx --watch src/server.ts',
      test: 'tsc && node --import tsx --test test/*.test.ts',
      access: 'node --import tsx test/access.test.ts --update',
    },
    ...(choice && { portcullis: choice }),
    dependencies: sorted({ ...rangesOf(running), ...libraries, ...drivers[kind] }),
    devDependencies: sorted({ ...rangesOf(developing), ...tools }),
    // npm asks which packages may run their install scripts.
    allowScripts: { ...(kind === 'sqlite' && { 'better-sqlite3': true }), esbuild: true },
  }
  return { text: `${JSON.stringify(manifest, null, 2)}\n`, own: [...running, ...developing] }
}
