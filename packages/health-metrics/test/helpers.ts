import { healthMetrics } from '@portcullis/health-metrics'
import Fastify from 'fastify'

export async function build(t, options = {}, server = {}) {
  const app = Fastify(server)
  t.teardown(() => app.close())
  await app.register(healthMetrics, options)
  return app
}

/** The value of each series, by its name and labels as Prometheus reads them. */
export async function scrape(app) {
  await new Promise(setImmediate)
  const lines = (await app.inject('/metrics')).body.split('\n').filter((line) => /^\w/.test(line))
  return Object.fromEntries(
    lines.map((line) => [line.slice(0, line.lastIndexOf(' ')), Number(line.split(' ').at(-1))]),
  )
}

export const never = () => new Promise(() => {})
