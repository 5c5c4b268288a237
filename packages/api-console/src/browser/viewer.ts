import './rapidoc.js'
import type { Parameter } from './openapi.js'
import { session, sessionEvents } from './session.js'
import { onThemeChange, theme } from './theme.js'

// All that the console knows of RapiDoc is in this file and in reference.css.

export interface Operation {
  elementId: string
  method: string
  path: string
  summary?: string
  parameters?: Parameter[]
  security?: object[]
}

export interface Outline {
  specLoadError?: boolean
  tags: { name: string; paths: Operation[] }[]
  securitySchemes?: { securitySchemeId: string; scheme?: string; type?: string }[]
}

export interface Viewer extends HTMLElement {
  loadSpec(document: object): Promise<void>
  setApiKey(scheme: string, token: string, options: { note: string }): void
  removeAllSecurityKeys(): void
  requestUpdate(): void
}

const attributes = {
  'render-style': 'focused',
  'show-header': 'false',
  'show-method-in-nav-bar': 'as-colored-text',
  'sort-endpoints-by': 'none',
  'sort-tags': 'false',
  'allow-advanced-search': 'false',
  'allow-server-selection': 'false',
  'allow-spec-url-load': 'false',
  'allow-spec-file-load': 'false',
  'schema-description-expanded': 'true',
  'scroll-behavior': 'auto',
  'nav-item-spacing': 'compact',
  'response-area-height': '320px',
  radius: 'md',
}

/** The log-in goes with every request, as a public route may show a known caller more. */
function addToken(event: Event): void {
  const { headers } = (event as CustomEvent<{ request: { headers: Headers } }>).detail.request
  if (!session || headers.has('authorization')) return
  headers.set('authorization', `Bearer ${session.token}`)
}

/** The viewer's filter waits for Enter. */
function filterWhileTyping(event: Event): void {
  const [input] = event.composedPath()
  if (input instanceof Element && input.id === 'nav-bar-search') {
    input.dispatchEvent(new Event('change'))
  }
}

export function createViewer(onOutline: (outline: Outline) => void): Viewer {
  const viewer = document.createElement('rapi-doc') as Viewer
  for (const [name, value] of Object.entries(attributes)) viewer.setAttribute(name, value)
  let outline: Outline | undefined

  function applyTheme(): void {
    viewer.setAttribute('color-scheme', theme)
  }

  function applyToken(): void {
    if (!outline?.securitySchemes) return
    if (!session) {
      viewer.removeAllSecurityKeys()
      return
    }
    for (const { securitySchemeId, scheme } of outline.securitySchemes) {
      if (scheme?.toLowerCase() !== 'bearer') continue
      viewer.setApiKey(securitySchemeId, session.token, { note: 'Using your log-in.' })
    }
  }

  applyTheme()
  onThemeChange(applyTheme)
  sessionEvents.addEventListener('token', applyToken)
  viewer.addEventListener('before-try', addToken)
  viewer.addEventListener('input', filterWhileTyping)
  viewer.addEventListener('spec-loaded', (event) => {
    outline = (event as CustomEvent<Outline>).detail
    applyToken()
    onOutline(outline)
  })
  return viewer
}
