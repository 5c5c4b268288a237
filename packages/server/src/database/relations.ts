import { isDeepStrictEqual } from 'node:util'
import type { RelationOptions } from '@portcullis/crud-resource'
import type { ServedResource } from './types.js'

function readAccess({ access }: ServedResource): unknown {
  const isSplit =
    typeof access === 'object' && ['read', 'write', 'delete'].some((key) => key in access)
  return isSplit ? (access as { read?: unknown }).read : access
}

/**
 * A catalogue relates tables whatever their rules are. This keeps the relations whose far end is
 * served and shows the caller nothing new, so that opening one table opens no other.
 */
export function withSafeRelations(resources: readonly ServedResource[]): {
  safe: ServedResource[]
  leftOut: string[]
} {
  const byName = new Map(resources.map((resource) => [resource.name, resource]))
  const leftOut: string[] = []

  function isSafe(source: ServedResource, relation: RelationOptions): boolean {
    const { resource, trusted, through, onDelete } = relation
    // Leaving it out would end its checks, so boot is left to name what is wrong with it.
    if (onDelete) return true
    return [resource, through?.resource ?? resource].every((name) => {
      const target = byName.get(name)
      if (!target) return false
      if (trusted || source.routes === false) return true
      const access = readAccess(target)
      const isOpen = access === 'public' || access === 'unchecked'
      return isOpen || isDeepStrictEqual(access, readAccess(source))
    })
  }

  const safe = resources.map((resource) => {
    const kept = Object.entries(resource.relations ?? {}).filter(([name, relation]) => {
      if (isSafe(resource, relation)) return true
      leftOut.push(`${resource.name}.${name}`)
      return false
    })
    return { ...resource, relations: Object.fromEntries(kept) }
  })
  return { safe, leftOut }
}
