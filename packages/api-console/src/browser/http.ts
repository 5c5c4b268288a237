const timeout = 15_000

export class RequestError extends Error {
  /** 0 if there was no usable answer. */
  readonly status: number
  /** In milliseconds. */
  readonly retryAfter: number

  constructor(message: string, status = 0, retryAfter = 0) {
    super(message)
    this.status = status
    this.retryAfter = retryAfter
  }
}

interface Call {
  token?: string
  method?: string
  body?: object
}

export async function send(url: URL, { token, method, body }: Call = {}): Promise<Response> {
  const headers = new Headers({ accept: 'application/json' })
  if (token) headers.set('authorization', `Bearer ${token}`)
  if (body) headers.set('content-type', 'application/json')
  const signal = AbortSignal.timeout(timeout)
  const reply = await fetch(url, { method, headers, body: JSON.stringify(body), signal }).catch(
    () => {
      throw new RequestError('The server did not answer.')
    },
  )
  if (reply.ok) return reply
  const message = (await reply.json().catch(() => undefined))?.message
  throw new RequestError(
    typeof message === 'string' ? message : `The server answered ${reply.status}.`,
    reply.status,
    Number(reply.headers.get('retry-after')) * 1000 || 0,
  )
}

export async function readJson<Data>(url: URL, call?: Call): Promise<Data> {
  return (await send(url, call)).json().catch(() => {
    throw new RequestError('The server’s answer is not JSON.')
  })
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function statusOf(error: unknown): number {
  return error instanceof RequestError ? error.status : 0
}
