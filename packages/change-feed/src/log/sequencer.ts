import { countWithin, markAfter, type Row } from './entry.js'
import { headName, type Log } from './log.js'

const batchEntries = 1000
const batchBytes = 4_194_304

/*
 * A number that a write takes for itself can commit after a higher one, behind a reader. So a write
 * only leaves its entry in the pending table, and entries get their positions once committed, here,
 * under the head's lock. The pending ids keep each record's changes in order, since a write takes
 * its id while it holds the record.
 */

/** Moves one batch into the log. Says how many it found, and whether more may be waiting. */
export async function sequence(log: Log): Promise<{ count: number; hasMore: boolean }> {
  const { pending, entries, state } = log.tables
  const { data: sizes, meta } = await pending.find({
    sort: 'id',
    fields: 'size',
    limit: batchEntries,
  })
  if (sizes.length === 0) return { count: 0, hasMore: false }
  const count = countWithin(sizes, batchBytes)
  const query = { where: { id: { lte: (sizes[count - 1] as Row).id } }, sort: 'id', limit: count }

  const isCutShort = await state.transaction(
    async (transaction) => {
      const head = await log.head(transaction)
      const page = await pending.find(query, { transaction })
      // Another instance was quicker.
      if (page.data.length === 0) return false
      const placed = page.data.map(({ id: _, ...draft }) => {
        head.position++
        head.mark = markAfter(head.mark, draft.uuid as string)
        return { position: head.position, mark: head.mark, ...draft }
      })
      // First, since MongoDB has no lock but this write.
      await state.patch(headName, { value: JSON.stringify(head) }, { transaction })
      await entries.append(placed, transaction)
      await pending.remove(page.data, transaction)
      return page.meta.nextCursor !== null
    },
    { retry: true },
  )
  return { count, hasMore: isCutShort || count < sizes.length || meta.nextCursor !== null }
}
