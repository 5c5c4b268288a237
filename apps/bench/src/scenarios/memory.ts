import type { Scenario } from '../context.js'
import { cycle } from '../data/cities.js'
import { cityDatabase } from '../data/databases.js'
import { regularCallers, webData } from '../data/web.js'
import { Load } from '../harness/load.js'
import { Server } from '../harness/server.js'
import type { Memory } from '../results.js'
import { type Case, checkAnswers, checkGuards } from './checks.js'

const warmUp = 100_000
const measured = 1_000_000
const step = 200_000
const refusedEvery = 50

export const memory: Scenario = {
  name: 'memory',
  needs: ['mongo'],
  async run(context) {
    const { cities, settings, signIn, callers } = await webData(context)
    const mongoUrl = (await cityDatabase(context, 'mongo')).settings.url
    const traveller = await signIn(0, ['traveller'])
    const everyone = await callers(regularCallers + 12_000)

    // Every fifth caller is a stranger, which keeps the token cache full and turning over.
    const cases = Array.from({ length: 60_000 }, (_, index): Case => {
      const data = cycle(cities, index)
      const caller = index % 5 === 4 ? regularCallers + (index - 4) / 5 : index % regularCallers
      const path = `${cycle(['/cities', '/cached', '/stored'], index)}/${data.id}`
      return { path, headers: everyone[caller], expected: { success: true, data } }
    })
    const calls = cases.map((call, index) =>
      index % refusedEvery === 0 ? { ...call, headers: traveller } : call,
    )

    await Server.stopAll()
    const server = await Server.start({ app: 'web/whole', settings: { ...settings, mongoUrl } })
    await checkAnswers(server, cases)
    const load = new Load(server, context.folder, calls, 64, 1 / refusedEvery)
    const points: Memory['points'] = []
    let goal = warmUp
    let start: number | undefined
    while (start === undefined || load.answered - start < measured) {
      while (load.answered < goal) await load.run(2)
      start ??= load.answered
      const { heapMb, residentMb } = await server.usage({ collect: true })
      points.push({ requests: load.answered - start, heapMb, residentMb })
      goal = start + points.length * step
    }
    await checkAnswers(server, cases)
    await checkGuards(
      server,
      cases[0] as Case,
      traveller,
      Math.floor(load.answered * (1 - 2 / refusedEvery)),
    )
    return { kind: 'memory', title: 'Memory over a million requests', points }
  },
}
