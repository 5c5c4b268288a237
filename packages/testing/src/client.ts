interface Injectable {
  inject(request: object): PromiseLike<{ statusCode: number; body: string; headers: object }>
}

type Row = Record<string, unknown>

/** Speaks to a resource's routes. A request is written as `'PATCH /notes/1'`; a text body goes as it is. */
export function clientOf(app: Injectable) {
  async function send(line: string, body?: unknown, type = 'application/json') {
    const [method, url] = line.split(' ')
    const payload = typeof body === 'string' ? body : JSON.stringify(body)
    const reply = await app.inject({ method, url, payload, headers: { 'content-type': type } })
    return {
      status: reply.statusCode,
      body: reply.body ? JSON.parse(reply.body) : {},
      headers: reply.headers,
    }
  }

  /** Follows the cursors to the end. */
  async function walk(url: string): Promise<Row[]> {
    const rows: Row[] = []
    for (let next = ''; rows.length < 5000; ) {
      const { status, body } = await send(`GET ${url}${next}`)
      if (status !== 200) throw new Error(`${url}${next} gave ${JSON.stringify(body)}`)
      rows.push(...body.data)
      if (body.meta.nextCursor === null) return rows
      next = `&cursor=${body.meta.nextCursor}`
    }
    throw new Error(`${url} never ends`)
  }

  /** The sorts, out of these fields both ways, whose walk does not meet every record once. */
  async function brokenWalks(path: string, fields: string[], limit = 1): Promise<string[]> {
    const textOf = (rows: Row[]) =>
      rows
        .map((row) => JSON.stringify(row))
        .sort()
        .join()
    const all = textOf(await walk(`${path}?limit=100`))
    const broken: string[] = []
    for (const sort of fields.flatMap((field) => [field, `-${field}`])) {
      const met = await walk(`${path}?limit=${limit}&sort=${encodeURIComponent(sort)}`).then(
        textOf,
        String,
      )
      if (met !== all) broken.push(`${sort}: ${met.slice(0, 300)}`)
    }
    return broken
  }

  const column = async (url: string, name = 'id') => (await walk(url)).map((row) => row[name])
  return { send, walk, column, brokenWalks }
}
