import type { FastifyRequest } from 'fastify'
import type { ResourceOptions } from '../../plugin/options.js'
import type { RelationOptions } from '../../resource/relations/link.js'
import { integer, nullable, record, text, userOf } from '../harness.js'

/** A user's name lists their organisations, as in `a+b`. */
const rows = (request: FastifyRequest) => ({ org: { in: userOf(request).split('+') } })

/** Projects and their tasks, each of one organisation. */
export function tenants(
  onDelete: RelationOptions['onDelete'],
  projects: Partial<ResourceOptions> = {},
  tasks: Partial<ResourceOptions> = {},
): Record<string, ResourceOptions> {
  return {
    projects: {
      schema: record({ org: text, name: text }),
      rows,
      routes: { deleteMany: true },
      ...projects,
    },
    tasks: {
      schema: record({ org: text, title: text, projectId: nullable(integer) }),
      rows,
      relations: { project: { resource: 'projects', field: 'projectId', onDelete, same: ['org'] } },
      routes: { patchMany: true },
      ...tasks,
    },
  }
}

export const twoProjects = [
  { id: 1, org: 'a' },
  { id: 2, org: 'b' },
]
