// Tags and paths are both names that an entry depends on, so a store knows only of those.
import { createHash } from 'node:crypto'
import { unescape as decode } from 'node:querystring'
import { anything } from '@portcullis/common/checks'
import { checkOptions, expecting } from './checks.js'
import { invalidOption } from './errors.js'
import type { Targets } from './stores/contract.js'

export type Name = string | number

export interface Invalidation {
  tags?: Name | readonly Name[]
  /** `'/cities/1'` with any query, or `'/cities/*'` for that path and all below it. */
  paths?: string | readonly string[]
  /** Keys of values, or the `request.cacheKey` of replies. */
  keys?: Name | readonly Name[]
}

/** Every entry depends on this. */
export const EVERYTHING = 'all'
const MOST_TAGS = 64
const DEEPEST_PREFIX = 8
const LONGEST_NAME = 512

export const digest = (value: string | Buffer) =>
  createHash('sha256').update(value).digest('base64url')

/** Names come from requests, so their stored size is capped. */
export const bounded = (name: string) => (name.length > LONGEST_NAME ? `#${digest(name)}` : name)

export const valueKey = (key: Name) => bounded(`value ${key}`)

export const checkName = expecting(
  'text or a number',
  (value) => typeof value === 'string' || Number.isFinite(value),
)
export const checkPath = expecting(
  "a path that starts with '/'",
  (value) => typeof value === 'string' && value.startsWith('/'),
)

function listOf(names: unknown, where: string, check = checkName) {
  const list = names === undefined ? [] : [names].flat()
  for (const name of list) check(name, where)
  return list.map(String)
}

const tagName = (tag: string) => bounded(`tag:${tag}`)

/** Folds every spelling that a router may accept into one. Dropping too much is always safe. */
function segmentsOf(url: string) {
  const path = url.replace(/^https?:\/\/[^/]*/i, '').replace(/[?#;].*/s, '')
  return decode(path).toLowerCase().split('/').filter(Boolean)
}

const exactly = (segments: string[]) => bounded(`path:/${segments.join('/')}`)
const below = (segments: string[], depth: number) =>
  bounded(`below:/${segments.slice(0, Math.min(depth, DEEPEST_PREFIX)).join('/')}`)

function patternName(pattern: string) {
  const segments = segmentsOf(pattern)
  const open = segments.findIndex((segment) => segment.includes('*') || segment.startsWith(':'))
  return open === -1 ? exactly(segments) : below(segments, open)
}

export function dependenciesOf(tags: unknown, where: string, url?: string) {
  const names = [...new Set(listOf(tags, where))].map(tagName)
  if (names.length > MOST_TAGS) throw invalidOption(`${where} has more than ${MOST_TAGS} tags`)
  names.push(EVERYTHING)
  if (url === undefined) return names
  const segments = segmentsOf(url)
  const deepest = Math.min(segments.length, DEEPEST_PREFIX)
  for (let depth = 0; depth <= deepest; depth++) names.push(below(segments, depth))
  names.push(exactly(segments))
  return names
}

export function targetsOf(what: Invalidation, path: string): Targets {
  checkOptions(what, { tags: anything, paths: anything, keys: anything }, path)
  const tags = listOf(what.tags, `${path}tags`).map(tagName)
  const paths = listOf(what.paths, `${path}paths`, checkPath).map(patternName)
  const keys = listOf(what.keys, `${path}keys`)
  const replyKeys = keys.filter((key) => /^(GET |HEAD |#)/.test(key))
  return { dependencies: [...tags, ...paths], keys: [...keys.map(valueKey), ...replyKeys] }
}
