import type { Scenario } from '../context.js'
import { cycle } from '../data/cities.js'
import { regularCallers, scratchRedis, webData } from '../data/web.js'
import { type Contender, race } from '../harness/race.js'
import type { WebSettings } from '../servers/contract.js'
import { rememberedTokens } from '../servers/web/shared.js'
import { type Case, checkAddressLimit, checkAnswers, checkGuards, checkStatus } from './checks.js'

export const guarded: Scenario = {
  name: 'guarded',
  needs: ['redis'],
  async run(context) {
    const { cities, settings, signIn, callers } = await webData(context)
    const traveller = await signIn(0, ['traveller'])
    const casesFor = async (count: number): Promise<Case[]> =>
      (await callers(count)).map((headers, index) => {
        const data = cycle(cities, index)
        return { path: `/cities/${data.id}`, headers, expected: { success: true, data } }
      })
    const regulars = await casesFor(regularCallers)
    // Sent in turn, each token has left the cache long before it comes again.
    const strangers = await casesFor(3 * rememberedTokens)

    function contender(
      name: string,
      label: string,
      module: string,
      calls = regulars,
      own: WebSettings = settings,
    ): Contender {
      const app = `web/${module}` as const
      return {
        name,
        label,
        server: { app, settings: own, name },
        calls,
        async check(server, answered) {
          const first = calls[0] as Case
          // From the end of the list, so that the load does not begin with remembered tokens.
          await checkAnswers(server, calls.slice(-256))
          await checkGuards(server, first, traveller, answered)
          if (answered === 0 && calls === regulars) await checkAddressLimit(app, own, first)
        },
      }
    }

    const bare: Contender = {
      name: 'bare',
      label: 'Bare Fastify, with no guard',
      server: { app: 'web/bare', settings },
      calls: regulars,
      async check(server) {
        await checkAnswers(server, regulars, {
          read: ({ json }) => ({ success: true, data: json }),
        })
        await checkStatus(server, 'an unknown city', { path: '/cities/0' }, 404)
      },
    }
    const onRedis = { ...settings, redis: await scratchRedis(context) }
    return race(context, {
      name: 'guarded',
      title: 'The guarded route',
      baseline: 'bare',
      seconds: 2,
      contenders: [
        bare,
        contender('specialised', 'Hand-specialised code', 'specialised'),
        contender('portcullis', 'Portcullis', 'portcullis'),
        contender('preset', 'Portcullis, the preset', 'preset'),
        contender('tuned', 'Tuned plugins', 'tuned'),
        contender('usual', 'Usual plugins', 'usual'),
        contender('express', 'Express', 'express'),
        contender('portcullis-redis', 'Portcullis, Redis stores', 'portcullis', regulars, onRedis),
        contender('portcullis-new', 'Portcullis, every token new', 'portcullis', strangers),
        contender('tuned-new', 'Tuned plugins, every token new', 'tuned', strangers),
      ],
    })
  },
}
