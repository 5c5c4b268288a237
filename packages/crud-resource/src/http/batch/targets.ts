import type { FastifyInstance } from 'fastify'
import type { Engine } from '../../resource/engine/engine.js'
import type { Ledger } from '../../resource/writing/ledger.js'
import { invalidError } from '../../support/errors.js'
import { type BatchOperation, notWriteRouteError } from './operations.js'

/** A write route that a batch may call. */
export interface Target {
  method: string
  /** As it is declared, with its parameters. */
  url: string
  engine: Engine
  ledger?: Ledger
}

// The server is the one object that all scopes of an app share.
const targets = new WeakMap<object, Target[]>()

export function addTarget({ server }: FastifyInstance, target: Target): void {
  if (!targets.get(server)?.push(target)) targets.set(server, [target])
}

export function targetsOf({ server }: FastifyInstance): Target[] {
  return targets.get(server) ?? []
}

/** Known before anything is sent, so that no other route of the app can be reached through a batch. */
export function findTarget(scope: FastifyInstance, { method, path }: BatchOperation): Target {
  const segments = (path.split('?', 1)[0] as string)
    .replace(/\/$/, '')
    .split('/')
    .map(decodeSegment)
  const fits = ({ url }: Target) => {
    const parts = url.replace(/\/$/, '').split('/')
    return (
      parts.length === segments.length &&
      parts.every(
        (part, at) => /(?<!:):(?!:)/.test(part) || part.replaceAll('::', ':') === segments[at],
      )
    )
  }
  const target = targetsOf(scope).find((each) => each.method === method && fits(each))
  if (!target) throw notWriteRouteError()
  return target
}

function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    throw invalidError('path', 'is not valid percent-encoded UTF-8')
  }
}
