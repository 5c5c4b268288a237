import { randomBytes } from 'node:crypto'
import type { ExtensionHost, Transaction } from '@portcullis/crud-resource'
import { statusOf } from '../errors.js'
import {
  countWithin,
  type Entry,
  formatVersion,
  markAfter,
  type Place,
  parseVersioned,
  type Row,
} from './entry.js'
import { openTables, type Tables } from './tables.js'
import { Tokens } from './tokens.js'

export interface Head extends Place {
  version: number
  /** Of the tokens. */
  key: string
}

export const headName = 'head'

const pageEntries = 500
const pageBytes = 1_048_576

/** Makes a row of the state table, unless some instance has. */
export async function ensureState({ state }: Tables, name: string, value: object): Promise<void> {
  if (await state.findOne({ where: { name } })) return
  await state
    .create({ name, value: JSON.stringify({ version: formatVersion, ...value }) })
    .catch((error) => {
      if (statusOf(error) !== 409) throw error
    })
}

async function readHead({ state }: Tables, transaction?: Transaction): Promise<Head> {
  const row = await state.findOne({ where: { name: headName } }, { transaction })
  if (!row) throw new Error('change-feed: the head of the log has been deleted')
  return parseVersioned(row.value)
}

/** The entries that have a position. Positions have no gaps, and become visible in order. */
export class Log {
  private constructor(
    readonly tables: Tables,
    readonly tokens: Tokens,
    readonly connection: unknown,
  ) {}

  static async open(host: ExtensionHost, name: string): Promise<Log> {
    const tables = await openTables(host, name)
    const random = (bytes: number) => randomBytes(bytes).toString('hex')
    await ensureState(tables, headName, { position: 0, mark: random(8), key: random(16) })
    return new Log(tables, new Tokens((await readHead(tables)).key), host.connection)
  }

  /** In a transaction, this also locks it. */
  head(transaction?: Transaction): Promise<Head> {
    return readHead(this.tables, transaction)
  }

  /** The next entries after a place that is behind the head. None if the log does not lead on from there. */
  async after(place: Place): Promise<Entry[]> {
    const { entries } = this.tables
    const query = { where: { position: { gt: place.position } }, sort: 'position' }
    const sizes = await entries.find({ ...query, fields: 'size', limit: pageEntries })
    if (sizes.data[0]?.position !== place.position + 1) return []
    const { data } = await entries.find({ ...query, limit: countWithin(sizes.data, pageBytes) })
    let { mark } = place
    const broken = (data as Row[] as unknown as Entry[]).findIndex((entry) => {
      mark = markAfter(mark, entry.uuid)
      return mark !== entry.mark
    })
    return data.slice(0, broken === -1 ? undefined : broken) as unknown as Entry[]
  }
}
