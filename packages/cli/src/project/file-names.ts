import { createHash } from 'node:crypto'

const isSafe = (name: string) =>
  /^\w[\w-]{0,79}$/.test(name) && !/^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name)

function encoded(name: string): string {
  const words = name.normalize('NFKD').replace(/\p{M}/gu, '').match(/\w+/g) ?? ['table']
  const digest = createHash('sha256').update(name).digest('hex').slice(0, 8)
  return `${words.join('-').slice(0, 60)}-${digest}`
}

/**
 * A file name for each table, with no ending, that is its own on any file system. It stays the same
 * when other tables come and go, since a rule file imports it: `present` is the names in use.
 */
export function fileNames(tables: string[], present: Set<string>): Map<string, string> {
  const names = new Map<string, string>()
  const taken = new Set<string>()
  const give = (table: string, name: string) => {
    names.set(table, name)
    taken.add(name.toLowerCase())
  }
  for (const table of tables) {
    const kept = [encoded(table), table].find((name) => present.has(name))
    if (kept && isSafe(kept)) give(table, kept)
  }
  for (const table of tables.filter((each) => !names.has(each))) {
    give(table, isSafe(table) && !taken.has(table.toLowerCase()) ? table : encoded(table))
  }
  return names
}
