import { session, sessionEvents } from './session.js'
import type { Viewer } from './viewer.js'

// The viewer has one form, which it reuses for every operation.

interface RequestForm extends Element {
  updateComplete: Promise<unknown>
  responseStatus: 'success' | 'error'
  clearResponseData(): void
}

interface Field extends HTMLElement {
  value: string | string[]
}

function formOf(viewer: Viewer): RequestForm | undefined {
  return viewer.shadowRoot?.querySelector<RequestForm>('api-request') ?? undefined
}

function fieldsOf(viewer: Viewer, selector: string): Field[] {
  return [...(formOf(viewer)?.shadowRoot?.querySelectorAll<Field>(selector) ?? [])]
}

/** Shows changed parameters. The viewer would put examples back over what has been typed. */
export async function redrawForm(viewer: Viewer): Promise<void> {
  const keyOf = ({ dataset }: Field) => `${dataset.ptype} ${dataset.pname}`
  const parameters = () => fieldsOf(viewer, '[data-x-fill-example]')
  const typed = new Map(parameters().map((field) => [keyOf(field), field.value]))
  viewer.requestUpdate()
  await viewer.updateComplete
  await formOf(viewer)?.updateComplete
  for (const field of parameters()) field.value = typed.get(keyOf(field)) ?? field.value
}

/** The log-in goes with every request, as a public route may show a known caller more. */
function addToken(event: Event): void {
  const { headers } = (event as CustomEvent<{ request: { headers: Headers } }>).detail.request
  if (!session || headers.has('authorization')) return
  headers.set('authorization', `Bearer ${session.token}`)
}

/** The reply appears under the form, which is often below the edge of the screen. */
async function showReply(event: Event): Promise<void> {
  const form = event.composedPath()[0] as RequestForm
  const { response } = (event as CustomEvent<{ response?: Response }>).detail
  if (!response || response.status >= 400) form.responseStatus = 'error'
  await form.updateComplete
  form.shadowRoot?.querySelector('.response-message')?.scrollIntoView({ block: 'center' })
}

export function improveForm(viewer: Viewer): void {
  let operation: string | undefined

  // A field with no example keeps its text, which would then be sent under another name.
  function clearLeftovers(event: Event): void {
    const { id } = (event as CustomEvent<{ id: string }>).detail
    if (id === operation) return
    operation = id
    for (const field of fieldsOf(viewer, '[data-x-fill-example="no"]')) {
      field.value = Array.isArray(field.value) ? [] : ''
    }
  }

  // The fields have no labels for a screen reader. A key press comes before the focus moves.
  function nameFields(): void {
    for (const field of fieldsOf(viewer, '[data-ptype]')) {
      field.ariaLabel = field.dataset.pname ?? 'Request body'
    }
  }

  viewer.addEventListener('before-try', addToken)
  viewer.addEventListener('after-try', showReply)
  viewer.addEventListener('nav-active-change', clearLeftovers)
  for (const type of ['nav-active-change', 'keydown']) viewer.addEventListener(type, nameFields)
  // The reply on the screen, and the token in its curl line, belong to whoever asked.
  sessionEvents.addEventListener('user', () => formOf(viewer)?.clearResponseData())
}
