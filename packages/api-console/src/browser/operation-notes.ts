import type { AccessData, AccessRoute } from '../types.js'
import { badge, button, type Child, element, fill } from './dom.js'
import { messageOf } from './http.js'
import type { Parameter } from './openapi.js'
import { outcomeBadge } from './outcome.js'
import { redrawForm } from './request-form.js'
import { readData, session, sessionEvents } from './session.js'
import { appRoot, settings } from './settings.js'
import type { Operation, Viewer } from './viewer-types.js'

const shownAtFirst = 6

/** A list route can have a hundred filters, which would push the reply far out of sight. */
function foldParameters(viewer: Viewer, operation: Operation): Child {
  const all = operation.parameters ?? []
  const isOptional = (parameter: Parameter) => parameter.in === 'query' && !parameter.required
  const folded = all.filter(isOptional).slice(shownAtFirst)
  if (folded.length < 3) return undefined
  const few = all.filter((parameter) => !folded.includes(parameter))
  const toggle = button('', () => show(operation.parameters === few), 'small fold')

  function show(everything: boolean): void {
    // The viewer reuses fields by position, so the first ones must keep theirs.
    operation.parameters = everything ? [...few, ...folded] : few
    toggle.ariaExpanded = String(everything)
    fill(toggle, everything ? 'Show fewer parameters' : `Show all ${all.length} parameters`)
    void redrawForm(viewer)
  }

  show(false)
  return toggle
}

/** Without the parameters' names, which OpenAPI and Fastify write differently. */
function pattern(method: string, path: string): string {
  const plain = path.replace(/\{[^}]*\}|:\w+(\([^)]*\))?|\*/g, '*').replace(/\/$/, '')
  return `${method.toUpperCase()} ${plain}`
}

function fromDocument({ security }: Operation): HTMLElement {
  if (!security) return badge('plain', 'Not stated')
  const isOpen = security.length === 0 || security.some((way) => Object.keys(way).length === 0)
  return isOpen ? badge('accent', 'Anyone') : badge('warn', 'Needs credentials')
}

function fromMatrix(route: AccessRoute): Child[] {
  const cells = [['anonymous', route.anonymous] as const, ...Object.entries(route.roles)]
  return [
    element('code', {}, route.policy),
    ...cells.map(([role, cell]) => outcomeBadge(cell, `${role}: `)),
  ]
}

/** For each operation's slot: who may call it, and the switch for its parameters. */
export function operationNotes(viewer: Viewer, operations: Operation[], serverUrl: string) {
  const basePath = serverUrl.slice(appRoot.href.length - 1)
  const notes = operations.map((operation) => ({
    operation,
    callers: element('div', { class: 'callers', tabindex: '-1' }),
  }))

  function draw(routes?: AccessRoute[], problem?: string): void {
    const byPattern = new Map(routes?.map((route) => [pattern(route.method, route.url), route]))
    const mayAsk = !routes && settings.access && (session || !settings.access.needsLogin)
    for (const { operation, callers } of notes) {
      const route = byPattern.get(pattern(operation.method, basePath + operation.path))
      fill(
        callers,
        element('span', { class: 'muted' }, 'Who may call'),
        ...(route ? fromMatrix(route) : [fromDocument(operation)]),
        mayAsk && button('Show by role', () => loadMatrix().then(() => callers.focus()), 'small'),
        problem && element('span', { class: 'problem', role: 'alert' }, problem),
      )
    }
  }

  // Only on request: most accounts may not read it, and each refusal ends up in the audit log.
  async function loadMatrix(): Promise<void> {
    const asker = session?.name
    try {
      const { routes } = await readData<AccessData>('access.json')
      if (asker === session?.name) draw(routes)
    } catch (error) {
      draw(undefined, `The roles cannot be shown. ${messageOf(error)}`)
    }
  }

  draw()
  sessionEvents.addEventListener('user', () => draw())
  return notes.map(({ operation, callers }) =>
    element(
      'div',
      { slot: operation.elementId, class: 'notes' },
      callers,
      foldParameters(viewer, operation),
    ),
  )
}
