import assert from 'node:assert/strict'
import type { City } from '../city.js'
import type { Scenario } from '../context.js'
import { allCities, largestFirst } from '../data/cities.js'
import { copies, databaseNames, idStep, largeTable, servicesFor } from '../data/databases.js'
import { send } from '../harness/client.js'
import { type Contender, race } from '../harness/race.js'
import { Server } from '../harness/server.js'
import type { DatabaseKind } from '../servers/contract.js'
import { checkAnswers } from './checks.js'
import { readPage } from './crud.js'

const sorted = '/cities?sort=-population'

function withCopies(cities: City[]): City[] {
  return cities
    .flatMap((city) =>
      Array.from({ length: copies }, (_, copy) => ({ ...city, id: city.id + copy * idStep })),
    )
    .sort(largestFirst)
}

export function cursor(kind: DatabaseKind): Scenario {
  const name = `${kind}-cursor`
  return {
    name,
    needs: servicesFor(kind),
    async run(context) {
      const { settings, rows } = await largeTable(context, kind)
      assert.equal(rows, allCities().length * copies)
      const cities = allCities().toSorted(largestFirst)
      const firstPage = withCopies(cities.slice(0, 20)).slice(0, 20)
      // The end lies inside a long run of equal populations, which is the hard case for a seek.
      const [previous, ...lastPage] = withCopies(cities.slice(-21)).slice(-21) as [City, ...City[]]

      const spec = { app: 'crud/portcullis', settings } as const
      const [server] = (await Server.only([spec])) as [Server]
      // A cursor belongs to a sort and not to a filter, which spares a walk through every page.
      const near = `${sorted}&population=${previous.population}&id[lte]=${previous.id}&limit=1`
      const { nextCursor } = (await send(server, { path: near })).json.meta as {
        nextCursor: string
      }

      function page(name: string, label: string, path: string, expected: City[]): Contender {
        const calls = [{ path, expected }]
        return {
          name,
          label,
          server: spec,
          calls,
          check: async (started) => void (await checkAnswers(started, calls, { read: readPage })),
        }
      }
      return race(context, {
        name,
        title: `${databaseNames[kind]}: a cursor page in ${rows.toLocaleString('en')} rows`,
        baseline: 'first',
        ours: 'last',
        connections: 1,
        seconds: 1,
        warmUpSeconds: 2,
        contenders: [
          page('first', 'Portcullis, first page', `${sorted}&limit=20`, firstPage),
          page(
            'last',
            'Portcullis, last page',
            `${sorted}&limit=20&cursor=${nextCursor}`,
            lastPage,
          ),
        ],
      })
    },
  }
}
