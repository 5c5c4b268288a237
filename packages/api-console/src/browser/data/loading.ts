import { useEffect, useRef, useState } from 'preact/hooks'
import { deadline } from './api.js'

export interface Loading<Data> {
  /** That of the key before, while a new one is loading. */
  data?: Data
  error?: unknown
  /** Whether `data` and `error` belong to an earlier key. */
  isStale: boolean
  retry(): void
  /** Shows what a write returned, and drops any reading that began before it. */
  put(data: Data): void
}

/** Loads anew when `key` or `revision` changes, and drops the answers that come too late. */
export function useLoading<Data>(
  key: string | undefined,
  load: (key: string, signal: AbortSignal) => Promise<Data>,
  revision = 0,
): Loading<Data> {
  const [state, setState] = useState<{ key?: string; data?: Data; error?: unknown }>({})
  const [attempt, setAttempt] = useState(0)
  const work = useRef({ isRunning: false, isWanted: false, start() {} })

  useEffect(() => {
    if (key === undefined) return
    const stop = new AbortController()
    // A revision waits for the load before it, or steady changes would starve a slow query.
    const turn = { isRunning: false, isWanted: false, start }
    async function start() {
      Object.assign(turn, { isRunning: true, isWanted: false })
      const outcome = await load(key as string, AbortSignal.any([stop.signal, deadline()])).then(
        (data) => ({ data }),
        (error) => ({ error }),
      )
      if (stop.signal.aborted) return
      setState({ key, ...outcome })
      turn.isRunning = false
      if (turn.isWanted) void start()
    }
    work.current = turn
    void start()
    return () => {
      stop.abort()
      turn.start = async () => {}
    }
  }, [key, attempt])

  const seen = useRef(revision)
  useEffect(() => {
    if (seen.current === revision) return
    seen.current = revision
    if (work.current.isRunning) work.current.isWanted = true
    else work.current.start()
  }, [revision])

  function retry(): void {
    setState({})
    setAttempt(attempt + 1)
  }
  function put(data: Data): void {
    setState({ key, data })
    setAttempt(attempt + 1)
  }
  const isStale = state.key !== key
  return { data: state.data, error: isStale ? undefined : state.error, isStale, retry, put }
}

/** Follows a value once it has stood still. */
export function useSettled<Value>(value: Value, delay = 250): Value {
  const [settled, setSettled] = useState(value)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), delay)
    return () => clearTimeout(timer)
  }, [value, delay])
  return settled
}
