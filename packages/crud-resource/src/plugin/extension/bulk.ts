import type { FastifyInstance } from 'fastify'
import { policyCheck } from '../../http/policies.js'
import { widened, withLateHooks } from '../../resource/bulk/engine.js'
import { openBulk } from '../../resource/bulk/write.js'
import { refusedFields } from '../../resource/engine/field-rules.js'
import { visibleRecord } from '../../resource/engine/visible.js'
import { find } from '../../resource/reading/reads.js'
import { requestError } from '../../support/errors.js'
import type { Mounted } from '../registry.js'
import type { ExtensionHost } from './types.js'

const none = new Set<string>()

/** The members of a host for reading and writing many records on a request's behalf. */
export function bulkMembers(
  scope: FastifyInstance,
  { engine, endpoints }: Mounted,
): Pick<ExtensionHost, 'checkPolicy' | 'hiddenFields' | 'findBulk' | 'openBulk'> {
  const { model } = engine
  const admitPatch = policyCheck(scope, model, endpoints, 'patch')
  return {
    checkPolicy: (route, reply) => policyCheck(scope, model, endpoints, route)(reply),
    hiddenFields: (request) => refusedFields(engine.fieldRules.read, request),
    async findBulk(query, request) {
      const { data, meta } = await find(widened(engine), query, { request })
      // No serialiser follows, which would drop the keys that the schema lacks.
      return { data: data.map((record) => visibleRecord(model, record, none)), meta }
    },
    async openBulk(reply, options) {
      if (options.onConflict !== undefined && !endpoints.some(({ name }) => name === 'patch')) {
        const message = `onConflict needs the patch route of ${model.name}, which is off`
        throw requestError(403, 'FORBIDDEN', message)
      }
      const wide = withLateHooks(widened(engine))
      return openBulk(wide, reply.request, options, (key) => admitPatch(reply, key))
    },
  }
}
