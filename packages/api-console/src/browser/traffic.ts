import type { TrafficData } from '../types.js'
import { createDashboard } from './dashboard.js'
import { button, element, fill } from './dom.js'
import { messageOf, RequestError } from './http.js'
import { readData, sessionEvents } from './session.js'
import { settings } from './settings.js'
import { failure, isRefusal, loading, type Page, pageHeading } from './states.js'

const longestBackOff = 60_000

export function createPage(): Page {
  const { interval = 2000, needsLogin } = settings.traffic ?? {}
  const dashboard = createDashboard()
  const body = element('div', {}, loading())
  const instance = element('span')
  const summary = element('span', {}, 'These figures are those of one instance', instance, '.')
  const warning = element('p', { class: 'warning', role: 'alert' })
  const state = element('span', { class: 'pulse' })
  const pause = button('Pause', togglePause)
  const controls = element('div', { class: 'actions', hidden: true }, state, pause)
  const heading = pageHeading('Traffic', summary, controls)
  const node = element('main', { class: 'page' }, heading, warning, body)
  let timer: number | undefined
  let latest = 0
  let failures = 0
  let isPaused = false

  function showState(name: 'Live' | 'Paused' | 'Stale'): void {
    state.dataset.state = name
    fill(state, name)
  }

  function togglePause(): void {
    isPaused = !isPaused
    fill(pause, isPaused ? 'Resume' : 'Pause')
    showState(isPaused ? 'Paused' : 'Live')
    void poll()
  }

  function stop(): void {
    clearTimeout(timer)
    latest++
  }

  function replaceDashboard(content: HTMLElement): void {
    controls.hidden = true
    fill(instance)
    fill(warning)
    fill(body, content)
  }

  function showData(data: TrafficData): void {
    if (!dashboard.node.isConnected) fill(body, dashboard.node)
    dashboard.draw(data)
    fill(instance, ', ', element('code', {}, data.instance))
    fill(warning)
    showState('Live')
    controls.hidden = false
  }

  function showFailure(error: unknown): void {
    if (isRefusal(error) || !dashboard.node.isConnected) {
      replaceDashboard(failure(error, 'the traffic', poll))
      return
    }
    showState('Stale')
    fill(warning, `These figures are out of date. Trying again shortly. ${messageOf(error)}`)
  }

  /** One request at a time, and none while nobody looks: they count against the visitor's limit. */
  async function poll(): Promise<void> {
    stop()
    if (isPaused || node.hidden || document.hidden) return
    const turn = latest
    let wait = interval
    try {
      const data = await readData<TrafficData>('traffic.json', needsLogin)
      if (turn !== latest) return
      showData(data)
      failures = 0
    } catch (error) {
      if (turn !== latest) return
      showFailure(error)
      if (isRefusal(error)) return
      const asked = error instanceof RequestError ? error.retryAfter : 0
      wait = Math.max(
        interval,
        Math.min(Math.max(interval * 2 ** failures++, asked), longestBackOff),
      )
    }
    timer = window.setTimeout(poll, wait)
  }

  document.addEventListener('visibilitychange', poll)
  sessionEvents.addEventListener('user', () => {
    replaceDashboard(loading())
    if (isPaused) togglePause()
    else void poll()
  })
  return { node, show: poll, hide: stop }
}
