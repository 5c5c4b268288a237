import type { Scenario } from '../context.js'
import { webData } from '../data/web.js'
import { race } from '../harness/race.js'
import { checkAnswers, checkCounted } from './checks.js'

export const metrics: Scenario = {
  name: 'metrics',
  needs: [],
  async run(context) {
    const { cities, settings } = await webData(context)
    const calls = cities.map((city) => ({ path: `/cities/${city.id}`, expected: city }))
    return race(context, {
      name: 'metrics',
      title: 'Recording metrics',
      baseline: 'bare',
      seconds: 2,
      contenders: [
        {
          name: 'bare',
          label: 'Bare Fastify',
          server: { app: 'web/bare', settings },
          calls,
          check: async (server) => void (await checkAnswers(server, calls)),
        },
        {
          name: 'portcullis',
          label: 'With `health-metrics`',
          server: { app: 'web/measured', settings },
          calls,
          async check(server, answered) {
            await checkAnswers(server, calls)
            await checkCounted(server, answered)
          },
        },
      ],
    })
  },
}
