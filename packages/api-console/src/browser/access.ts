import type { AccessCell, AccessData, AccessRoute } from '../types.js'
import { badge, type Child, element, fill, routeName, tableFrame } from './dom.js'
import { outcomeBadge } from './outcome.js'
import { readData, sessionEvents } from './session.js'
import { settings } from './settings.js'
import { failure, loading, notice, type Page, pageHeading } from './states.js'

function isPublic(route: AccessRoute): boolean {
  return route.anonymous.outcome === 'allowed'
}

function cell(given: AccessCell | undefined, policy: string): HTMLElement {
  if (!given) return element('td')
  // Where the reason only repeats the policy, the row already says it.
  const reason = given.reason !== policy && element('small', {}, given.reason)
  return element('td', {}, outcomeBadge(given), reason)
}

function row(route: AccessRoute, roles: string[]): HTMLElement {
  const { method, url, policy } = route
  return element(
    'tr',
    { class: isPublic(route) ? 'public' : undefined },
    element('th', { scope: 'row' }, routeName(method, url)),
    element('td', { class: 'policy' }, isPublic(route) ? badge('accent', policy) : policy),
    cell(route.anonymous, policy),
    ...roles.map((role) => cell(route.roles[role], policy)),
  )
}

function column(name: string, caption?: string): HTMLElement {
  return element('th', { scope: 'col' }, name, caption && element('small', {}, caption))
}

function matrix({ roles, routes, captions }: AccessData): Child[] {
  if (routes.length === 0) return [notice('No routes yet', 'The access matrix lists no route.')]
  const rows = routes.map((route) => ({
    route,
    node: row(route, roles),
    text: `${route.method} ${route.url} ${route.policy}`.toLowerCase(),
  }))
  const captionOf = new Map(Object.entries(captions))
  const body = element('tbody')
  const head = element(
    'tr',
    {},
    column('Route'),
    element('th', { scope: 'col', class: 'policy' }, 'Policy'),
    column('anonymous', 'no credentials'),
    ...roles.map((role) => column(role, captionOf.get(role))),
  )
  const frame = tableFrame('Access matrix', element('table', {}, element('thead', {}, head), body))
  const nothing = notice('No route matches', 'Change or clear the filter.')
  const count = element('span', { class: 'muted count', role: 'status' })
  const search = element('input', {
    type: 'search',
    'aria-label': 'Filter routes',
    placeholder: 'Filter by method, path or policy',
    oninput: filter,
  })
  const onlyPublic = element('input', { type: 'checkbox', onchange: filter })

  function filter(): void {
    const words = search.value.toLowerCase().split(/\s+/)
    const shown = rows.filter(
      ({ route, text }) =>
        words.every((word) => text.includes(word)) && (!onlyPublic.checked || isPublic(route)),
    )
    fill(body, ...shown.map(({ node }) => node))
    const open = shown.filter(({ route }) => isPublic(route)).length
    fill(count, `${shown.length} of ${rows.length} routes, ${open} public`)
    frame.hidden = shown.length === 0
    nothing.hidden = shown.length > 0
  }

  filter()
  const check = element('label', { class: 'check' }, onlyPublic, 'Public only')
  return [element('div', { class: 'filters' }, search, check, count), frame, nothing]
}

export function createPage(): Page {
  const body = element('div', { class: 'matrix' })
  const summary = 'Who may call each route. A role’s column is a user who holds that role alone.'
  const node = element('main', { class: 'page fitted' }, pageHeading('Access', summary), body)
  let latest = 0
  let isShown = false

  async function load(): Promise<void> {
    if (isShown || node.hidden) return
    const turn = ++latest
    fill(body, loading())
    try {
      const data = await readData<AccessData>('access.json', settings.access?.needsLogin)
      if (turn !== latest) return
      fill(body, ...matrix(data))
      isShown = true
    } catch (error) {
      if (turn === latest) fill(body, failure(error, 'the access matrix', load))
    }
  }

  sessionEvents.addEventListener('user', () => {
    latest++
    isShown = false
    fill(body)
    void load()
  })
  return { node, show: load }
}
