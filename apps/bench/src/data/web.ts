import { randomBytes } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { authStrategies } from '@portcullis/auth-strategies'
import { findService, uniqueName } from '@portcullis/testing'
import Fastify from 'fastify'
import { Redis } from 'ioredis'
import type { Context } from '../context.js'
import type { WebSettings } from '../servers/contract.js'
import { origins } from '../servers/web/shared.js'
import { allCities, cycle, shuffled } from './cities.js'

export const regularCallers = 5000

/** The thousand cities that are served from memory, and tokens that every contender accepts. */
export function webData(context: Context) {
  return context.once('web', async () => {
    const cities = shuffled(allCities()).slice(0, 1000)
    const settings: WebSettings = {
      citiesFile: join(context.folder, 'cities.json'),
      secret: randomBytes(32).toString('hex'),
      // Counted for every request, and never reached.
      addressLimit: 100_000_000,
    }
    writeFileSync(settings.citiesFile, JSON.stringify(cities))

    const issuer = Fastify()
    await issuer.register(authStrategies, { jwt: { secret: settings.secret, expiresIn: '1d' } })
    await issuer.ready()
    context.onClose(() => issuer.close())

    /** The headers of a browser whose user has logged in. */
    async function signIn(
      index: number,
      roles = index % 10 === 0 ? ['admin'] : ['traveller', 'editor'],
    ) {
      const { accessToken } = await issuer.auth.startSession({ id: `user-${index}`, roles })
      return { authorization: `Bearer ${accessToken}`, origin: cycle(origins, index) }
    }

    const known: Record<string, string>[] = []
    async function callers(count: number) {
      while (known.length < count) known.push(await signIn(known.length))
      return known.slice(0, count)
    }

    return { cities, settings, signIn, callers }
  })
}

/** A key prefix of its own, which is emptied when the run ends. */
export async function scratchRedis(context: Context): Promise<{ url: string; prefix: string }> {
  const { url } = await findService('redis')
  const prefix = `${uniqueName('bench')}:`
  const client = new Redis(url, { retryStrategy: () => null })
  context.onClose(async () => {
    for await (const keys of client.scanStream({ match: `${prefix}*`, count: 1000 })) {
      if (keys.length > 0) await client.unlink(keys)
    }
    client.disconnect()
  })
  context.versions.Redis = /redis_version:(\S+)/.exec(await client.info('server'))?.[1] ?? 'unknown'
  return { url, prefix }
}
