import type { Limits } from '../model/limits.js'
import { invalidError } from '../support/errors.js'
import type { Query } from './types.js'

export function wholeNumber(value: unknown, name: string, least: number, most: number): number {
  if (Number.isInteger(value) && Number(value) >= least && Number(value) <= most) {
    return Number(value)
  }
  throw invalidError(name, `must be a whole number from ${least} to ${most}`)
}

export function parsePaging(query: Query, limits: Limits): { limit: number; skip: number } {
  const { cursor, page, skip } = query
  const limit = wholeNumber(query.limit ?? limits.defaultPageSize, 'limit', 1, limits.pageSize)
  if (page !== undefined && skip !== undefined) throw invalidError('page', 'cannot go with skip')
  if (cursor !== undefined && (page ?? skip) !== undefined) {
    throw invalidError('cursor', 'cannot go with page or skip')
  }
  if (page === undefined) return { limit, skip: wholeNumber(skip ?? 0, 'skip', 0, limits.skip) }
  const lastPage = Math.floor(limits.skip / limit) + 1
  return { limit, skip: (wholeNumber(page, 'page', 1, lastPage) - 1) * limit }
}
