import { connectDatabase } from '@portcullis/sql-crud-resource'
import { findService, scratchDatabase } from '@portcullis/testing'
import t from 'tap'

/** Runs `body` as a test on an empty database of each kind. */
export async function onEachDatabase(name, body, kinds = ['sqlite', 'postgres', 'mysql']) {
  for (const kind of kinds) {
    const skip = kind !== 'sqlite' && (await findService(kind)).skip
    await t.test(`${kind}: ${name}`, { skip }, async (t) => {
      const { url, drop } = await scratchDatabase(kind)
      const db = await connectDatabase(url)
      try {
        await body(t, { kind, db, url })
      } finally {
        await db.destroy()
        await drop()
      }
    })
  }
}
