import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Scenario } from '../context.js'
import { allCities, cycle } from '../data/cities.js'
import { cityDatabase, databaseNames, largeTable, servicesFor } from '../data/databases.js'
import { Server } from '../harness/server.js'
import type { Exports, Imports } from '../results.js'
import type { CrudSettings, DatabaseKind } from '../servers/contract.js'

const importSizes = [125_000, 500_000]

/** A new process for each piece of work, so that its peak of memory is that work's own. */
async function withServer<Result>(
  settings: CrudSettings,
  work: (url: string, server: Server) => Promise<Result>,
) {
  await Server.stopAll()
  const server = await Server.start({ app: 'crud/files', settings })
  return work(`http://127.0.0.1:${server.port}`, server).finally(() => server.stop())
}

export function importing(kind: DatabaseKind): Scenario {
  return {
    name: `${kind}-import`,
    needs: servicesFor(kind),
    async run(context) {
      const { settings, direct } = await cityDatabase(context, kind)
      const sizes: Imports['sizes'] = []
      for (const rows of importSizes) {
        const cities = Array.from({ length: rows }, (_, at) => ({
          ...cycle(allCities(), at),
          id: at + 1,
        }))
        const file = join(context.folder, 'seed.json')
        writeFileSync(file, JSON.stringify(cities))
        const seedMs = await withServer({ ...settings, table: `seeded_${rows}` }, async (url) => {
          const reply = await fetch(`${url}/seed?file=${encodeURIComponent(file)}`, {
            method: 'POST',
          })
          const { inserted, ms } = (await reply.json()) as { inserted: number; ms: number }
          assert.equal(inserted, rows)
          return ms
        })

        const lines = cities.map(({ name, country, population, location }) =>
          [
            /[",]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name,
            country,
            population,
            location.lat,
            location.lon,
          ].join(),
        )
        const body = `name,country,population,location.lat,location.lon\n${lines.join('\n')}`
        const table = `imported_${rows}`
        const importMs = await withServer({ ...settings, table }, async (url) => {
          const began = performance.now()
          const reply = await fetch(`${url}/cities/import`, {
            method: 'POST',
            body,
            headers: { 'content-type': 'text/csv' },
          })
          assert.equal(reply.status, 200, await reply.text())
          return performance.now() - began
        })
        assert.equal(await direct.count(table), rows)
        sizes.push({ rows, seedMs, importMs })
      }
      return { kind: 'imports', title: `${databaseNames[kind]}: import of a CSV file`, sizes }
    },
  }
}

export function exporting(kind: DatabaseKind): Scenario {
  return {
    name: `${kind}-export`,
    needs: servicesFor(kind),
    async run(context) {
      const small = { ...(await cityDatabase(context, kind)), rows: allCities().length }
      const sizes: Exports['sizes'] = []
      for (const { settings, rows } of [small, await largeTable(context, kind)]) {
        await withServer(settings, async (url, server) => {
          const began = performance.now()
          let lines = 0
          for await (const chunk of (await fetch(`${url}/cities/export`)).body ?? []) {
            for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++
          }
          const ms = performance.now() - began
          assert.equal(lines, rows + 1)
          sizes.push({ rows, ms, peakMb: (await server.usage()).peakMb })
        })
      }
      return { kind: 'exports', title: `${databaseNames[kind]}: export as CSV`, sizes }
    },
  }
}
