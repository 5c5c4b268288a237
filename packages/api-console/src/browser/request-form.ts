import { session, sessionEvents } from './session.js'
import type { Viewer } from './viewer-types.js'

// The viewer has one form, which it reuses for every operation.

interface RequestForm extends Element {
  updateComplete: Promise<unknown>
  responseStatus: 'success' | 'error'
  security?: object[]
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

type TryEvent = CustomEvent<{ request: { headers: Headers }; controller: AbortController }>

/**
 * A public route may show a known caller more. Where the operation names a bearer scheme, the
 * viewer adds the token itself, unless the visitor has removed it to try another way.
 */
function addToken(event: TryEvent, bearerSchemes: string[]): void {
  const { headers } = event.detail.request
  const { security } = event.composedPath()[0] as RequestForm
  if (security?.some((way) => bearerSchemes.some((scheme) => scheme in way))) return
  if (!session || headers.has('authorization')) return
  headers.set('authorization', `Bearer ${session.token}`)
}

/** With its id left empty, `DELETE /notes/{id}` would go to `/notes/`, which is another route. */
function requirePath(event: TryEvent, viewer: Viewer): void {
  const fields = fieldsOf(viewer, 'input[data-ptype="path"]:not([data-pname="*"])')
  const empty = fields.find(({ value }) => value === '') as HTMLInputElement | undefined
  if (!empty) return
  event.detail.controller.abort()
  empty.required = true
  empty.reportValidity()
}

/** The reply appears under the form, which is often below the edge of the screen. */
async function showReply(event: Event): Promise<void> {
  const form = event.composedPath()[0] as RequestForm
  const { response } = (event as CustomEvent<{ response?: Response }>).detail
  if (!response || response.status >= 400) form.responseStatus = 'error'
  await form.updateComplete
  form.shadowRoot?.querySelector('.response-message')?.scrollIntoView({ block: 'center' })
}

export function improveForm(viewer: Viewer, bearerSchemes: () => string[]): void {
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

  viewer.addEventListener('before-try', (event) => {
    requirePath(event as TryEvent, viewer)
    addToken(event as TryEvent, bearerSchemes())
  })
  viewer.addEventListener('after-try', showReply)
  viewer.addEventListener('nav-active-change', clearLeftovers)
  for (const type of ['nav-active-change', 'keydown']) viewer.addEventListener(type, nameFields)
  // The reply on the screen, and the token in its curl line, belong to whoever asked.
  sessionEvents.addEventListener('user', () => formOf(viewer)?.clearResponseData())
}
