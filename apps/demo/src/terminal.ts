import type { FastifyInstance } from 'fastify'
import { accounts } from './data/accounts.js'
import type { SeedProgress } from './data/seed.js'

const number = (value: number) => value.toLocaleString('en-US')

/** A bar in a terminal, and a line for each quarter elsewhere. */
export function seedProgress(): (progress: SeedProgress) => void {
  let shown = ''
  return ({ name, done, total }) => {
    const count = `${number(done)} of ${number(total)}`
    if (process.stdout.isTTY) {
      const bar = '#'.repeat(Math.floor((done / total) * 30)).padEnd(30, '.')
      process.stdout.write(
        `\rSeeding ${name.padEnd(9)} [${bar}] ${count}${done < total ? '' : '\n'}`,
      )
      return
    }
    const quarter = `${name} ${Math.floor((done / total) * 4)}`
    if (quarter !== shown) console.log(`Seeding ${name}: ${count}`)
    shown = quarter
  }
}

export function announce({ settings, madePassword }: FastifyInstance, address: string): void {
  const names = accounts.map(({ id, roles }) => (roles[0] === id ? id : `${id} (${roles})`))
  const state = settings.REDIS_URL
    ? 'shared through Redis.'
    : 'in memory and last until a restart. Set REDIS_URL to keep and share them.'
  console.log(`
The Portcullis demo is running.

  API       ${address}
  Console   ${address}/docs
  Accounts  ${names.join(', ')}
  Password  ${madePassword ?? 'the one in DEMO_PASSWORD'}

  curl '${address}/api/cities?country=FR&sort=-population&limit=3&total=true'

Limits, the cache, API keys and revoked tokens are ${state}
City data is from GeoNames (geonames.org), under CC BY 4.0.
`)
}
