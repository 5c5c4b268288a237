import type { RouteFigures } from '../types.js'
import { type Child, element, fill, routeName, tableFrame } from './dom.js'
import { count, decimal, latency } from './format.js'
import { notice } from './states.js'

interface Column {
  key: Exclude<keyof RouteFigures, 'method'>
  label: string
  show(row: RouteFigures): Child
}

function errorCount(value: number, tone: string): HTMLElement {
  return element('span', { class: value > 0 ? `text-${tone}` : 'muted' }, count(value))
}

const columns: Column[] = [
  { key: 'route', label: 'Route', show: (row) => routeName(row.method, row.route) },
  { key: 'requests', label: 'Requests', show: (row) => count(row.requests) },
  { key: 'rate', label: 'A second', show: (row) => decimal(row.rate) },
  { key: 'clientErrors', label: '4xx', show: (row) => errorCount(row.clientErrors, 'warn') },
  { key: 'errors', label: '5xx', show: (row) => errorCount(row.errors, 'bad') },
  { key: 'p50', label: 'p50', show: (row) => latency(row.p50) },
  { key: 'p95', label: 'p95', show: (row) => latency(row.p95) },
  { key: 'p99', label: 'p99', show: (row) => latency(row.p99) },
]

function byName(a: RouteFigures, b: RouteFigures): number {
  return a.route.localeCompare(b.route) || a.method.localeCompare(b.method)
}

function tableRow(row: RouteFigures): HTMLElement {
  const cells = columns.map(({ key, show }) =>
    key === 'route' ? element('th', { scope: 'row' }, show(row)) : element('td', {}, show(row)),
  )
  return element('tr', {}, ...cells)
}

/** Only the body is redrawn, so a heading keeps the focus while the figures change. */
export function createRouteTable() {
  let rows: RouteFigures[] = []
  let sortKey: Column['key'] = 'requests'
  let ascending = false

  const headings = columns.map(({ key, label }) => {
    function onclick(): void {
      ascending = key === sortKey ? !ascending : key === 'route'
      sortKey = key
      draw(rows)
    }
    const sorter = element('button', { type: 'button', onclick }, label)
    return { key, node: element('th', { scope: 'col' }, sorter) }
  })
  const body = element('tbody')
  const head = element('thead', {}, element('tr', {}, ...headings.map(({ node }) => node)))
  const frame = tableFrame('Traffic by route', element('table', { class: 'figures' }, head, body))
  const nothing = notice('No requests yet', 'Call a route, and it appears here.')
  nothing.classList.add('card')

  function compare(a: RouteFigures, b: RouteFigures): number {
    const order = sortKey === 'route' ? byName(a, b) : (a[sortKey] ?? -1) - (b[sortKey] ?? -1)
    return (ascending ? order : -order) || byName(a, b)
  }

  function draw(latest: RouteFigures[]): void {
    rows = latest
    const direction = ascending ? 'ascending' : 'descending'
    for (const { key, node } of headings) node.ariaSort = key === sortKey ? direction : null
    fill(body, ...rows.toSorted(compare).map(tableRow))
    frame.hidden = rows.length === 0
    nothing.hidden = rows.length > 0
  }

  return { node: element('div', { class: 'routes' }, frame, nothing), draw }
}
