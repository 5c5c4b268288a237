import type { Settings } from '../options.js'
import type { Route } from '../routes/describe.js'
import { fixedNames, parametersOf } from '../routes/path.js'
import { compare } from '../support.js'
import type { Resource } from './resources.js'
import { type Kind, needsOf, type Step } from './steps.js'

export interface Placed {
  step: Step
  folder: string[]
}

// Folders inside a folder take the gap before the deletes, since their rows may hang on its row.
const ranks: Partial<Record<Kind, number>> = { create: 0, read: 1, update: 2, action: 3, delete: 5 }
const subfolderRank = 4

/** The steps between log-in and log-out, in the order of a run. */
export function arrange(steps: Step[], settings: Settings): Placed[] {
  const routes = steps.map(({ route }) => route)
  const placed = steps
    .filter(({ kind }) => kind in ranks)
    .map((step) => ({ step, folder: folderOf(step.route, routes, settings) }))
    .sort(byPlace)
  const ordered = placed.map(({ step }) => step)
  const createsOf = (resource: Resource) =>
    ordered.filter(({ kind, subject }) => kind === 'create' && subject === resource)

  function ancestors(step: Step, found = new Set<Resource>()): Set<Resource> {
    for (const resource of needsOf(step)) {
      if (found.has(resource)) continue
      found.add(resource)
      for (const create of createsOf(resource)) ancestors(create, found)
    }
    return found
  }
  const needs = new Map(ordered.map((step) => [step, ancestors(step)]))
  const uses = (user: Step, { subject }: Step) => subject && needs.get(user)?.has(subject)
  const depth = (step: Step) => needs.get(step)?.size ?? 0

  // Where folders do not give a workable order, creates move to the front and deletes to the end.
  const early = outOfPlace(ordered, 'create', uses).sort((a, b) => depth(a) - depth(b))
  const late = outOfPlace(ordered.toReversed(), 'delete', uses).sort((a, b) => depth(b) - depth(a))
  return [
    ...early.map((step) => ({ step, folder: ['Set up'] })),
    ...placed.filter(({ step }) => !early.includes(step) && !late.includes(step)),
    ...late.map((step) => ({ step, folder: ['Clean up'] })),
  ]
}

/** The steps of a kind that come after a step that uses their row, or whose user has moved. */
function outOfPlace(steps: Step[], kind: Kind, uses: (user: Step, step: Step) => unknown): Step[] {
  const candidates = steps.filter((step) => step.kind === kind)
  const moved = candidates.filter((step) =>
    steps.slice(0, steps.indexOf(step)).some((user) => uses(user, step)),
  )
  return candidates.filter((step) => moved.some((user) => user === step || uses(user, step)))
}

function byPlace(a: Placed, b: Placed): number {
  let level = 0
  while (level < a.folder.length && a.folder[level] === b.folder[level]) level++
  const rank = ({ folder, step }: Placed) =>
    level < folder.length ? subfolderRank : (ranks[step.kind] ?? 0)
  return rank(a) - rank(b) || compare(a.folder[level] ?? '', b.folder[level] ?? '')
}

function folderOf(route: Route, routes: Route[], { groupBy }: Settings): string[] {
  if (route.config.folder) return [route.config.folder].flat()
  if (groupBy === 'tag' && route.tag) return route.tag.split('/').filter(Boolean)
  const names = fixedNames(route.segments)
  const endsInName = parametersOf(route.segments.slice(-1)).length === 0
  const shared = routes.some(
    (other) => other !== route && `${other.shape}/`.startsWith(`${route.shape}/`),
  )
  // A last name that no other route shares, as in `/cities/count`, would be a folder of one.
  return endsInName && !shared ? names.slice(0, -1) : names
}
