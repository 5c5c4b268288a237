import { healthMetrics, redisCheck } from '@portcullis/health-metrics'
import type { Wiring } from './wiring.js'

export async function addHealth({ app, options, operators }: Wiring): Promise<void> {
  const { health = {}, database, redis, gate } = options
  if (!health) return
  const { metrics = {} } = health
  await app.register(healthMetrics, {
    ...health,
    checks: {
      ...(database && { database: async () => void (await database.check()) }),
      // Not critical: all instances would leave the load balancer at once, and public reads still work.
      ...(redis && { redis: { check: redisCheck(redis), critical: false } }),
      ...health.checks,
    },
    metrics: metrics && {
      ...metrics,
      // With no gate they would be anybody's, so they are served only where the app names a path.
      path: metrics.path ?? (gate === false ? false : undefined),
      config: { ...(operators && { access: operators }), ...metrics.config },
    },
    shutdown: health.shutdown ?? { drain: 0 },
  })
}
