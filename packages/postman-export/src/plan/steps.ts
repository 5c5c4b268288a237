import type { Settings } from '../options.js'
import { isRead, type Route } from '../routes/describe.js'
import { loneParameter, parametersOf, shapeOf } from '../routes/path.js'
import { fieldsOf, statedValues } from '../schemas/schema.js'
import {
  findResources,
  type Resource,
  type RowValue,
  referencedBy,
  rowValue,
  sameId,
} from './resources.js'
import { findSession, type Session } from './session.js'

export type Kind = keyof Session | 'create' | 'read' | 'update' | 'action' | 'delete'

export interface Step {
  route: Route
  kind: Kind
  /** The resource whose row it creates, updates or deletes. */
  subject?: Resource
  /** By path parameter, the new row that it names. */
  owners: Map<string, RowValue>
  /** The same by required field of the body. */
  references: Map<string, RowValue>
  /** Why a run does not send it. */
  held?: string
}

export interface Plan {
  steps: Step[]
  session: Session
}

export function planSteps(routes: Route[], settings: Settings): Plan {
  const session = findSession(routes, settings)
  const parts = new Map(Object.entries(session).map(([kind, route]) => [route, kind as Kind]))
  const resources = findResources(routes.filter((route) => !parts.has(route)))
  const steps = routes.map((route): Step => {
    const owners = ownersOf(route, resources)
    const made = resources.find(({ creates }) => creates.includes(route))
    const last = loneParameter(route.segments.findLast((segment) => segment.length > 0))
    const subject = made ?? (last && owners.get(last.name)?.resource)
    const kind = parts.get(route) ?? (made ? 'create' : kindOf(route, subject))
    const references = referencesOf(route, resources, subject)
    const step = { route, kind, subject, owners, references }
    return { ...step, held: route.config.run ? undefined : reasonToHold(step, settings) }
  })
  return { steps, session }
}

function kindOf(route: Route, subject: Resource | undefined): Kind {
  if (isRead(route)) return 'read'
  if (!subject || route.method === 'POST') return 'action'
  return route.method === 'DELETE' ? 'delete' : 'update'
}

function ownersOf({ segments, config }: Route, resources: Resource[]): Map<string, RowValue> {
  const owners = new Map<string, RowValue>()
  for (const index of segments.keys()) {
    const shape = shapeOf(segments.slice(0, index))
    const owner = resources.find((resource) => resource.shape === shape)
    if (!owner?.parameter) continue
    const wanted = owner.key?.map(({ parameter }) => parameter) ?? [owner.parameter]
    const names = wanted.flatMap((parameter, part) => {
      const name = loneParameter(segments[index + part])?.name
      const isFree = name !== undefined && config.params?.[name] === undefined
      // Among several ids, only the very name tells which is which.
      return isFree && (wanted.length > 1 ? parameter === name : sameId(parameter, name))
        ? name
        : []
    })
    // Some parts of a key may also name rows that the run did not make.
    if (names.length < wanted.length) continue
    for (const [part, name] of names.entries()) owners.set(name, rowValue(owner, part))
  }
  return owners
}

function referencesOf(route: Route, resources: Resource[], subject: Resource | undefined) {
  const references = new Map<string, RowValue>()
  if (route.config.body !== undefined) return references
  for (const field of fieldsOf(route.body?.schema)) {
    const isNeeded = field.required && statedValues(field.schema).length === 0
    const target = isNeeded ? referencedBy(field, resources) : undefined
    if (target && target.resource !== subject) references.set(field.name, target)
  }
  return references
}

function reasonToHold({ route, kind, owners }: Step, { role }: Settings): string | undefined {
  if (route.config.run === false) return 'its route says so'
  if (route.streams) return 'its reply is a stream that does not end'
  if (role && route.rule?.roles[role]?.outcome === 'refused') return 'the account may not call it'
  if (['read', 'login', 'refresh', 'logout'].includes(kind)) return undefined
  const onOwnRows = parametersOf(route.segments).every(({ name }) => owners.has(name))
  if (onOwnRows && (kind === 'create' || owners.size > 0)) return undefined
  return 'it could change rows that the run did not make'
}

export function needsOf({ owners, references }: Step): Resource[] {
  return [...new Set([...owners.values(), ...references.values()].map(({ resource }) => resource))]
}
