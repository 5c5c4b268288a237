export const transferUsage = `import: stores a CSV, NDJSON or xlsx file in a table, whole or not at all. The file - is standard input.

  --dry-run                 Check and write everything, and then roll back
  --on-conflict <a,b>       Merge into the rows that have the same key or unique values
  --ignore-unknown          Leave out columns that the table lacks
  --encoding, --separator, --sheet, --format, --decimal, --date-order, --century-start, --time-zone
                            Settle what the file leaves open. A refusal names the one to pass

export: writes a table to a file, or with none to standard output.

  --format <name>           csv, ndjson or xlsx. Default: by the file's name, else csv
  --query <a=1&sort=b>      Filters, sort and fields, as in a URL`

const text = { type: 'string' } as const
const flag = { type: 'boolean' } as const

/** Each is the route's parameter of the same name. */
export const importFlags = {
  'dry-run': flag,
  'on-conflict': text,
  'ignore-unknown': flag,
  format: text,
  encoding: text,
  separator: text,
  sheet: text,
  decimal: text,
  'date-order': text,
  'century-start': text,
  'time-zone': text,
}

export const transferFlags = { ...importFlags, query: text }

export interface TransferCommand {
  name: 'import' | 'export'
  url: string
  table: string
  file?: string
  schema?: string
  /** The route's query string. */
  query: string
}

export const parameterOf = (name: string) =>
  name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())

const formatsByEnding: Record<string, string | undefined> = {
  csv: 'csv',
  ndjson: 'ndjson',
  jsonl: 'ndjson',
  xlsx: 'xlsx',
}

export function readTransfer(
  name: TransferCommand['name'],
  [url, table, file, ...more]: string[],
  { schema, query = '', ...flags }: Record<string, unknown>,
): TransferCommand {
  if (!url || !table || more.length > 0 || (name === 'import' && !file)) {
    throw new Error(
      `the command is: portcullis ${name} <database-url> <table> ${name === 'import' ? '<file>' : '[file]'}`,
    )
  }
  const path = file === '-' ? undefined : file
  if (name === 'export' && path && flags.format === undefined) {
    flags.format =
      formatsByEnding[/\.(csv|ndjson|jsonl|xlsx)$/i.exec(path)?.[1]?.toLowerCase() ?? '']
    if (!flags.format)
      throw new Error('the file must end in .csv, .ndjson or .xlsx, unless --format is given')
  }
  const pairs = Object.entries(flags).map(
    ([key, value]) => `${parameterOf(key)}=${encodeURIComponent(String(value))}`,
  )
  // In a URL, this would end the query and so drop the filters behind it.
  const filters = String(query).replaceAll('#', '%23')
  return {
    name,
    url,
    table,
    file: path,
    schema: schema as string | undefined,
    query: [...pairs, filters].join('&'),
  }
}
