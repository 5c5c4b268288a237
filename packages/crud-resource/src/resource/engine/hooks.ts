import type { FastifyRequest } from 'fastify'
import type { Row } from '../../model/json.js'
import type { Query } from '../../query/types.js'
import { checkKeys, checkType } from '../../support/check.js'
import type { Id, Page, Transaction } from './types.js'

const operations = [
  'find',
  'count',
  'get',
  'create',
  'replace',
  'patch',
  'delete',
  'restore',
] as const

export type Operation = (typeof operations)[number]

export interface HookContext<Item = Row, Key = Id> {
  resource: string
  operation: Operation
  /** Absent when the app calls on its own behalf. */
  request?: FastifyRequest
  transaction?: Transaction
  id?: Key
  /** Of `find`, `count` and a delete by query. A before hook may change it. */
  query?: Query<Item>
  /** The whole record that is about to be stored. A before hook may change it. */
  data?: Item
  /** The stored record that a `replace`, `patch` or `restore` starts from; with `atomic`, a delete by id too. */
  previous?: Item
  /** In after hooks, which may change it. Field rules are applied afterwards. */
  result?: unknown
}

type Hook<Context> = (context: Context) => unknown
export type HookSet<Contexts> = {
  [Name in keyof Contexts]?: Hook<Contexts[Name]> | Hook<Contexts[Name]>[]
}

export interface BeforeContexts<Item, Key = Id> {
  all: HookContext<Item, Key>
  find: HookContext<Item, Key> & { query: Query<Item> }
  count: HookContext<Item, Key> & { query: Query<Item> }
  get: HookContext<Item, Key> & { id: Key }
  create: HookContext<Item, Key> & { data: Item }
  replace: HookContext<Item, Key> & { id: Key; data: Item; previous: Item }
  patch: HookContext<Item, Key> & { id: Key; data: Item; previous: Item }
  delete: HookContext<Item, Key>
  restore: HookContext<Item, Key> & { id: Key; data: Item; previous: Item }
}

export type Results<Item> = {
  all: unknown
  find: Page<Item>
  count: number
  delete: number
} & Record<'get' | 'create' | 'replace' | 'patch' | 'restore', Item>

/** One function for each operation that has hooks, so that the others cost nothing. */
export type CompiledHooks = Partial<Record<Operation, (context: HookContext) => Promise<void>>>

export function compileHooks(
  hooks: { before?: object; after?: object } = {},
  phase: 'before' | 'after',
): CompiledHooks {
  checkKeys(hooks[phase], ['all', ...operations], `hooks.${phase}`)
  const set = (hooks[phase] ?? {}) as Record<string, Hook<HookContext> | Hook<HookContext>[]>
  const listed = (name: string) => {
    const list = [set[name] ?? []].flat()
    for (const hook of list) checkType(hook ?? null, 'function', `hooks.${phase}.${name}`)
    return list
  }
  const compiled: CompiledHooks = {}
  for (const operation of operations) {
    const list = [...listed('all'), ...listed(operation)]
    if (list.length === 0) continue
    compiled[operation] = async (context) => {
      for (const hook of list) await hook(context)
    }
  }
  return compiled
}
