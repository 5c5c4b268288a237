import type { StoreCall } from '@portcullis/crud-resource/store'
import type { Collection, Document, MongoBulkWriteError } from 'mongodb'
import { callOptions } from './deadline.js'

interface Writer {
  document: Document
  call: StoreCall
  resolve(value?: unknown): void
  reject(error: unknown): void
}

const batchSize = 100

/**
 * Inserts single documents outside transactions. Those that arrive in one turn of the event loop
 * share an unordered command, in which each is stored or refused by itself.
 */
export class Inserter {
  private waiting: Writer[] = []

  constructor(private readonly collection: Collection) {}

  insert(document: Document, call: StoreCall): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ document, call, resolve, reject }) === 1) setImmediate(this.flush)
    })
  }

  private readonly flush = () => {
    const writers = this.waiting
    this.waiting = []
    for (let start = 0; start < writers.length; start += batchSize) {
      void this.send(writers.slice(start, start + batchSize))
    }
  }

  private async send(writers: Writer[]): Promise<void> {
    // The first has the earliest deadline, so none is sent after its own.
    const { call, document } = writers[0] as Writer
    try {
      if (writers.length === 1) await this.collection.insertOne(document, callOptions(call))
      else {
        const documents = writers.map((writer) => writer.document)
        await this.collection.insertMany(documents, { ...callOptions(call), ordered: false })
      }
      for (const { resolve } of writers) resolve()
    } catch (error) {
      const refused = writers.length > 1 ? refusedPositions(error, writers.length) : undefined
      for (const [position, writer] of writers.entries()) {
        if (!refused) writer.reject(error)
        // Alone, it gets an error that is about it and nobody else.
        else if (refused.includes(position)) void this.send([writer])
        else writer.resolve()
      }
    }
  }
}

/** The documents that were not stored, if it is certain that all the others were. */
function refusedPositions(error: unknown, count: number): number[] | undefined {
  const { name, result } = error as Partial<MongoBulkWriteError>
  // The driver measures every document before it sends any.
  if (name === 'MongoInvalidArgumentError' || name === 'BSONError') return [...Array(count).keys()]
  if (!result || result.getWriteConcernError()) return undefined
  const positions = result.getWriteErrors().map(({ index }) => index)
  return positions.length + result.insertedCount === count ? positions : undefined
}
