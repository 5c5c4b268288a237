import { jsonSerializer } from '@portcullis/common/serializer'
import type { FastifyInstance, RouteHandlerMethod } from 'fastify'
import type { ProbeSettings } from '../settings.js'
import type { Monitor } from './monitor.js'
import type { HealthReport } from './types.js'

const object = (properties: Record<string, object>) => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
})

const status = { type: 'string', enum: ['ok', 'degraded', 'down', 'draining'] }
const brief = object({ status })
const full = object({
  status,
  version: { type: 'string' },
  timestamp: { type: 'string', format: 'date-time' },
  uptime: { type: 'number', description: 'Seconds since the process started' },
  checks: {
    type: 'object',
    additionalProperties: object({
      status: { type: 'string', enum: ['ok', 'failed'] },
      critical: { type: 'boolean' },
      durationMs: { type: 'number' },
    }),
  },
})

const codeOf = ({ status }: Pick<HealthReport, 'status'>) =>
  status === 'ok' || status === 'degraded' ? 200 : 503

/** For `@fastify/under-pressure`. A busy process is alive, and a 503 here would get it killed. */
const sparedUnderPressure = { pressureHandler() {} }

export function addProbes(app: FastifyInstance, monitor: Monitor, settings: ProbeSettings): void {
  // Always ours, since the app may yet set a compiler that does not read JSON Schema.
  const serializerCompiler = jsonSerializer(app)

  function probe(
    path: string | false,
    summary: string,
    response: Record<number, object>,
    answer: () => Promise<Pick<HealthReport, 'status'>>,
  ): void {
    if (path === false) return
    const schema = { summary, tags: ['health'], response }
    const handler: RouteHandlerMethod = async (_request, reply) => {
      const body = await answer()
      reply.code(codeOf(body)).header('cache-control', 'no-store')
      return body
    }
    // Other plugins type the keys of this config, and may or may not be installed.
    const config = {
      ...(path === settings.live && sparedUnderPressure),
      ...settings.config,
    } as object
    app.get(path, { config, schema, serializerCompiler, logLevel: settings.logLevel }, handler)
  }

  probe(settings.live, 'Whether the process is alive', { 200: brief }, async () => ({
    status: 'ok',
  }))
  probe(settings.ready, 'Whether to send traffic here', { 200: brief, 503: brief }, async () => ({
    status: (await monitor.report()).status,
  }))
  probe(settings.report, 'The state of each check', { 200: full, 503: full }, () =>
    monitor.report(),
  )
}
