import assert from 'node:assert/strict'
import type { Scenario } from '../context.js'
import { scratchRedis, webData } from '../data/web.js'
import { send } from '../harness/client.js'
import { type Contender, race } from '../harness/race.js'
import type { WebSettings } from '../servers/contract.js'
import { checkAnswers, checkStatus } from './checks.js'

export const cache: Scenario = {
  name: 'cache',
  needs: ['redis'],
  async run(context) {
    const { cities, settings } = await webData(context)
    const calls = cities.map((city) => ({ path: `/cities/${city.id}`, expected: city }))

    const cached = (name: string, label: string, own: WebSettings): Contender => ({
      name,
      label,
      server: { app: 'web/cached', settings: own },
      calls,
      async check(server, answered) {
        const answers = await checkAnswers(server, calls, { count: calls.length })
        const labels = new Set(answers.map(({ headers }) => headers['x-cache']))
        assert.deepEqual([...labels], [answered === 0 ? 'MISS' : 'HIT'])
        await checkStatus(server, 'an unknown city', { path: '/cities/0' }, 404)
        // Once for each city, so every measured request was a hit.
        const { json } = await send(server, { path: '/handled' })
        assert.deepEqual(json, { handled: calls.length })
      },
    })

    return race(context, {
      name: 'cache',
      title: 'A cache hit',
      baseline: 'bare',
      seconds: 2,
      contenders: [
        {
          name: 'bare',
          label: 'Bare Fastify, answering from memory',
          server: { app: 'web/bare', settings },
          calls,
          check: async (server) => void (await checkAnswers(server, calls)),
        },
        cached('portcullis', 'Portcullis, memory store', settings),
        cached('portcullis-redis', 'Portcullis, Redis store', {
          ...settings,
          redis: await scratchRedis(context),
        }),
      ],
    })
  },
}
