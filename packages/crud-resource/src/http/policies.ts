import { isDeepStrictEqual } from 'node:util'
import type { FastifyInstance, FastifyReply } from 'fastify'
import type { Model } from '../model/model.js'
import type { Key } from '../query/keys.js'
import { requestError } from '../support/errors.js'
import { type Endpoint, keyParameters, type RouteName, urlOf } from './endpoints.js'

interface Gate {
  checkAccess?(
    reply: FastifyReply,
    route: { method: string; url: string; params?: object },
  ): Promise<void>
}

/** Throws unless the caller could also have called the route. */
export type PolicyCheck = (reply: FastifyReply, key?: Key) => Promise<void>

/** For a request that does what another route is for, such as an upsert that merges. */
export function policyCheck(
  scope: FastifyInstance,
  model: Model,
  endpoints: Endpoint[],
  name: RouteName,
): PolicyCheck {
  const endpoint = endpoints.find((each) => each.name === name)
  const names = keyParameters(model.key.map((part) => part.name))
  return async (reply, key) => {
    if (!endpoint)
      throw requestError(
        403,
        'FORBIDDEN',
        `This needs the ${name} route of ${model.name}, which is off`,
      )
    const { request } = reply
    const gate = scope as Gate
    if (gate.checkAccess) {
      const params = {
        ...(request.params as object),
        ...(key && Object.fromEntries(names.map((part, at) => [part, String(key[at])]))),
      }
      return gate.checkAccess(reply, {
        method: endpoint.method,
        url: urlOf(scope.prefix, endpoint),
        params,
      })
    }
    // A gate that cannot be asked has only passed the request's own policy.
    const { access } = request.routeOptions.config as { access?: unknown }
    const same = access !== undefined && isDeepStrictEqual(access, endpoint.config.access)
    if ('accessMatrix' in scope && !same)
      throw requestError(
        403,
        'FORBIDDEN',
        `This needs the policy of the ${name} route, which the gate cannot be asked for`,
      )
  }
}
