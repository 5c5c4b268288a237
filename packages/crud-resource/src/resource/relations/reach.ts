import { allOf, type Filter, type Join, nothing } from '../../query/filter.js'
import { type Hop, type QueryRules, readableField } from '../../query/rules.js'
import { parseFilter } from '../../query/where.js'
import { internalError, invalidError } from '../../support/errors.js'
import { type Caller, hookContext, identify, rulesOf } from '../engine/caller.js'
import type { Engine, Relation } from '../engine/engine.js'
import type { HookContext } from '../engine/hooks.js'
import type { CallOptions } from '../engine/types.js'
import { canJoin, joinOf, linksOf } from './link.js'

/** Before hooks of `find` may filter through relations, and so could lead to each other for ever. */
const deepestHooks = 8

/** What a `find` on a related resource would start from: its scope, and what its before hooks add. */
export async function openRelated(
  target: Engine,
  { request, transaction }: CallOptions,
  nesting = 0,
): Promise<{ caller: Caller; context: HookContext; filter: Filter }> {
  const caller = await identify(target, { request, transaction })
  const context = hookContext(target, caller, 'find', { query: {} })
  if (!target.before.find) return { caller, context, filter: caller.scope }
  if (nesting > deepestHooks) {
    throw internalError(`The find hooks of ${target.model.name} filter through each other`)
  }
  await target.before.find(context)
  const reach = reachOf(target, caller, nesting + 1)
  const filter = parseFilter(context.query ?? {}, reach?.rules ?? caller.rules)
  await reach?.settle()
  return { caller, context, filter: allOf([caller.scope, filter]) }
}

/** Nothing unless the resource has relation queries. */
export function reachOf(engine: Engine, caller: Caller, nesting = 0): Reach | undefined {
  return engine.relationQueries ? new Reach(engine, caller, nesting) : undefined
}

/**
 * The relations that one query follows. It is parsed with `rules`, and its joins lead to no record
 * until `settle` has given each the caller's scope there.
 */
export class Reach {
  readonly rules: QueryRules
  private readonly paths = new Set<string>()
  private readonly hops = new Map<string, Hop>()
  private readonly unsettled = new Map<Engine, Join[]>()

  constructor(
    engine: Engine,
    private readonly caller: Caller,
    private readonly nesting: number,
  ) {
    this.rules = this.extend(engine, caller.rules, '', 1)
  }

  /** Holds one more relation, at this path and depth, to the limits. */
  admit(path: string, depth: number): void {
    const { relationDepth, relations } = this.caller.rules.limits
    if (depth > relationDepth) {
      throw invalidError(path, `goes through more than ${relationDepth} relations`)
    }
    if (this.paths.add(path).size > relations) {
      throw invalidError(path, `goes beyond the ${relations} relations that one query may follow`)
    }
  }

  settle(): Promise<void> | undefined {
    return this.unsettled.size > 0 ? this.giveScopes() : undefined
  }

  private async giveScopes(): Promise<void> {
    for (const [target, joins] of this.unsettled) {
      const { filter } = await openRelated(target, this.caller, this.nesting)
      for (const join of joins) join.scope = filter
    }
  }

  private extend(engine: Engine, base: QueryRules, prefix: string, depth: number): QueryRules {
    const rules: QueryRules = { ...base, prefix }
    rules.relations = (name) => {
      const relation = engine.relations.get(name)
      if (!relation) return undefined
      const path = prefix + name
      const hop = this.hops.get(path) ?? this.follow(engine, rules, relation, path, depth)
      this.hops.set(path, hop)
      return hop
    }
    return rules
  }

  private follow(
    start: Engine,
    from: QueryRules,
    relation: Relation,
    path: string,
    depth: number,
  ): Hop {
    this.admit(path, depth)
    const { request } = this.caller
    const links = linksOf(relation)
    if (!canJoin(start, links)) {
      throw invalidError(path, 'can only be included, since the database cannot join it')
    }
    let rules = from
    const joins = links.map((link) => {
      const { target } = link
      if (request && target.redacts) {
        throw invalidError(path, 'can only be included, since a hook may change its records')
      }
      for (const field of link.fields) readableField(rules, field.path)
      rules = this.extend(target, rulesOf(target, request), `${path}.`, depth + 1)
      for (const field of link.foreignFields) readableField(rules, field.path)
      const join = joinOf(link, nothing)
      if (!this.unsettled.get(target)?.push(join)) this.unsettled.set(target, [join])
      return join
    })
    const { many, refers, fields } = relation
    return { joins, rules, many, single: !many && refers && fields[0]?.type !== 'array' }
  }
}
