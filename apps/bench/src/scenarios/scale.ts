import type { Context, Scenario } from '../context.js'
import { cycle, shuffled } from '../data/cities.js'
import { regularCallers, webData } from '../data/web.js'
import { type Contender, race } from '../harness/race.js'
import { Server } from '../harness/server.js'
import type { Boot } from '../results.js'
import { scaledRoutes } from '../servers/web/shared.js'
import { type Case, checkAnswers, checkGuards } from './checks.js'

type App = 'bare' | 'portcullis'
type Scale = { routes: number; roles: number }

/** Calls to `inUse` of the routes, each from a caller who has just the role that it needs. */
async function casesFor(context: Context, app: App, scale: Scale, inUse: number, count: number) {
  const { cities, signIn } = await webData(context)
  const used = shuffled(scaledRoutes(scale)).slice(0, inUse)
  const cases: Case[] = []
  for (let index = 0; index < count; index++) {
    const { prefix, role } = cycle(used, index)
    const data = cycle(cities, index)
    const expected = app === 'bare' ? data : { success: true, data }
    cases.push({ path: `${prefix}/${data.id}`, headers: await signIn(index, [role]), expected })
  }
  const otherRole = cycle(used, 0).role === 'role0' ? 'role1' : 'role0'
  return { cases, outsider: await signIn(0, [otherRole]) }
}

export const routes: Scenario = {
  name: 'routes',
  needs: [],
  async run(context) {
    const { settings } = await webData(context)
    async function contender(
      name: string,
      label: string,
      app: App,
      scale: Scale,
      inUse: number,
    ): Promise<Contender> {
      const { cases, outsider } = await casesFor(context, app, scale, inUse, regularCallers)
      return {
        name,
        label,
        server: { app: `web/${app}`, settings: { ...settings, scale }, name },
        calls: cases,
        async check(server, answered) {
          await checkAnswers(server, cases)
          if (app !== 'bare') await checkGuards(server, cases[0] as Case, outsider, answered)
        },
      }
    }
    const small = { routes: 10, roles: 3 }
    const large = { routes: 1000, roles: 50 }
    return race(context, {
      name: 'routes',
      title: 'Many routes and roles',
      baseline: 'small',
      ours: 'spread',
      seconds: 1,
      // Fastify writes a serialiser for each route, and each has to get hot by itself.
      warmUpSeconds: 5,
      contenders: [
        await contender('small', 'Portcullis, 10 routes and 3 roles', 'portcullis', small, 10),
        await contender(
          'large',
          'Portcullis, 1,000 and 50; ten routes called',
          'portcullis',
          large,
          10,
        ),
        await contender(
          'spread',
          'Portcullis, 1,000 and 50; all called',
          'portcullis',
          large,
          1000,
        ),
        await contender('bare-small', 'Bare Fastify, 10 routes', 'bare', small, 10),
        await contender('bare-spread', 'Bare Fastify, 1,000; all called', 'bare', large, 1000),
      ],
    })
  },
}

export const boot: Scenario = {
  name: 'boot',
  needs: [],
  async run(context) {
    const { settings } = await webData(context)
    await Server.stopAll()
    const sizes: Boot['sizes'] = [250, 1000, 2000].map((routes) => ({
      routes,
      bareMs: [],
      portcullisMs: [],
    }))
    for (let round = 0; round < Math.min(3, context.options.rounds); round++) {
      for (const size of sizes) {
        const scale = { routes: size.routes, roles: 50 }
        for (const app of ['bare', 'portcullis'] as const) {
          const server = await Server.start({ app: `web/${app}`, settings: { ...settings, scale } })
          await checkAnswers(server, (await casesFor(context, app, scale, 10, 10)).cases)
          size[`${app}Ms`].push(server.bootMs)
          await server.stop()
        }
      }
    }
    return { kind: 'boot', title: 'Boot time', sizes }
  },
}
