import type { HealthReport, TrafficData, TrafficReport } from '../types.js'
import { createCharts } from './charts.js'
import { badge, type Child, element, fill } from './dom.js'
import { count, decimal, latency, span } from './format.js'
import { createRouteTable } from './route-table.js'

function tile(label: string, value: string, detail: string, tone = ''): HTMLElement {
  return element(
    'div',
    { class: 'card tile', role: 'group', 'aria-label': label },
    element('span', { class: 'muted' }, label),
    element('strong', { class: tone }, value),
    element('small', {}, detail),
  )
}

function tiles({ total, inFlight, windowMs }: TrafficReport): HTMLElement[] {
  const { requests, errors, clientErrors } = total
  const share = (part: number) => `${decimal(requests ? (100 * part) / requests : 0)}% of requests`
  return [
    tile('Requests', count(requests), `in the last ${span(windowMs / 1000)}`),
    tile('Rate', `${decimal(total.rate)}/s`, `${count(inFlight)} running now`),
    tile(
      'Client errors',
      count(clientErrors),
      share(clientErrors),
      clientErrors ? 'text-warn' : '',
    ),
    tile('Server errors', count(errors), share(errors), errors ? 'text-bad' : ''),
    tile(
      'Latency, p95',
      latency(total.p95),
      `p50 ${latency(total.p50)} · p99 ${latency(total.p99)}`,
    ),
  ]
}

function statusBadge(status: string, isSerious: boolean): HTMLElement {
  if (status === 'ok') return badge('good', status)
  return badge(isSerious ? 'bad' : 'warn', status)
}

function healthCard(health: HealthReport | null): Child[] {
  if (!health)
    return [element('h2', {}, 'Health'), element('p', {}, 'The checks could not be read.')]
  const checks = Object.entries(health.checks).map(([name, { status, critical, durationMs }]) =>
    element(
      'li',
      {},
      element('span', {}, name, critical === false && element('small', {}, 'not critical')),
      element('span', { class: 'muted' }, latency(durationMs)),
      statusBadge(status, critical !== false),
    ),
  )
  const facts = [
    health.version && `Version ${health.version}`,
    health.uptime !== undefined && `Up for ${span(health.uptime)}`,
    checks.length === 0 && 'No checks',
  ]
  return [
    element('h2', {}, 'Health', statusBadge(health.status, health.status !== 'degraded')),
    element('ul', {}, ...checks),
    element('small', {}, facts.filter(Boolean).join(' · ')),
  ]
}

export function createDashboard() {
  const totals = element('div', { class: 'tiles' })
  const charts = createCharts()
  const table = createRouteTable()
  const checks = element('section', { class: 'card health', 'aria-label': 'Health' })
  const node = element(
    'div',
    { class: 'dashboard' },
    totals,
    element('div', { class: 'charts' }, ...charts.map((chart) => chart.node)),
    element('div', { class: 'details' }, table.node, checks),
  )

  function draw({ traffic, health }: TrafficData): void {
    fill(totals, ...tiles(traffic))
    for (const chart of charts) chart.draw(traffic)
    table.draw(traffic.routes)
    checks.hidden = health === undefined
    if (health !== undefined) fill(checks, ...healthCard(health))
  }
  return { node, draw }
}
