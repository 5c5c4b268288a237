import { hash } from 'node:crypto'
import type { StoreCall } from '@portcullis/crud-resource/store'
import type { Context } from './context.js'
import { callOptions } from './deadline.js'

// MongoDB has no locks, and two transactions conflict only if they write the same document. So each
// key has some documents for that alone: a shared hold writes one of them, and an exclusive hold all.

export const holdsCollection = 'portcullis_holds'

const buckets = 256
const slots = 16

let turn = Math.floor(Math.random() * slots)

export async function holdKeys(
  { db, collection }: Context,
  keys: string[],
  manner: 'shared' | 'exclusive',
  call: StoreCall,
): Promise<void> {
  turn = (turn + 1) % slots
  const taken = manner === 'shared' ? [turn] : Array.from({ length: slots }, (_, slot) => slot)
  const own = new Set(
    keys.map((key) => Number.parseInt(hash('sha256', key).slice(0, 4), 16) % buckets),
  )
  const writes = [...own].flatMap((bucket) =>
    taken.map((slot) => ({
      updateOne: {
        filter: { _id: `${collection.collectionName} ${bucket} ${slot}` },
        update: { $inc: { count: 1 } },
        upsert: true,
      },
    })),
  )
  await db
    .collection<{ _id: string; count: number }>(holdsCollection)
    .bulkWrite(writes, callOptions(call))
}
