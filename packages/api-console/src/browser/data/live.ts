import { useEffect, useState } from 'preact/hooks'
import { statusOf } from '../http.js'
import { request } from './api.js'

export type Pulse = 'Connecting' | 'Live' | 'Stale'

const quietTime = 1000
const longestWait = 30_000

/** `EventSource` cannot send a token. What an event holds is not needed, only that it came. */
async function listen(url: string, signal: AbortSignal, onEvent: () => void): Promise<void> {
  const reply = await request(url, { signal, headers: { accept: 'text/event-stream' } })
  const reader = reply.body?.pipeThrough(new TextDecoderStream()).getReader()
  let tail = '\n'
  for (;;) {
    const chunk = await reader?.read()
    if (!chunk || chunk.done) return
    const text = tail + chunk.value
    if (text.includes('\nevent:')) onEvent()
    tail = text.slice(-'event:'.length)
  }
}

/**
 * Calls `refresh` when the stream opens and after changes, at most once a second. Reading the page
 * again keeps its order, its count and its related names right, which patching rows would not.
 */
export function useLive(url: string | undefined, refresh: () => void): Pulse | undefined {
  const [pulse, setPulse] = useState<Pulse>('Connecting')
  const [isSeen, setSeen] = useState(!document.hidden)

  useEffect(() => {
    const update = () => setSeen(!document.hidden)
    document.addEventListener('visibilitychange', update)
    return () => document.removeEventListener('visibilitychange', update)
  }, [])

  // A browser has six connections to a host, so a tab that is out of sight gives its own up.
  useEffect(() => {
    if (!url || !isSeen) return
    const stop = new AbortController()
    let [wait, last] = [quietTime, 0]
    let pending: number | undefined
    let again: number | undefined

    function onEvent(): void {
      setPulse('Live')
      wait = quietTime
      pending ??= window.setTimeout(
        () => {
          pending = undefined
          last = performance.now()
          refresh()
        },
        last + quietTime - performance.now(),
      )
    }

    async function connect(): Promise<void> {
      const status = await listen(url as string, stop.signal, onEvent).then(() => 0, statusOf)
      if (stop.signal.aborted) return
      setPulse('Stale')
      if (status >= 400 && status < 500 && status !== 429) return
      again = window.setTimeout(connect, wait)
      wait = Math.min(wait * 2, longestWait)
    }

    setPulse('Connecting')
    void connect()
    return () => {
      stop.abort()
      clearTimeout(pending)
      clearTimeout(again)
    }
  }, [url, isSeen, refresh])

  return url ? pulse : undefined
}
