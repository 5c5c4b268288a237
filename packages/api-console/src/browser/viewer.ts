import './rapidoc.js'
import { improveForm } from './request-form.js'
import { session, sessionEvents } from './session.js'
import { onThemeChange, theme } from './theme.js'
import type { Outline, Viewer } from './viewer-types.js'

// All that the console knows of RapiDoc is here, in viewer-types.ts, request-form.ts and reference.css.

const attributes = {
  'render-style': 'focused',
  'show-header': 'false',
  'show-method-in-nav-bar': 'as-colored-text',
  'sort-endpoints-by': 'none',
  'sort-tags': 'true',
  'allow-advanced-search': 'false',
  'allow-server-selection': 'false',
  'allow-spec-url-load': 'false',
  'allow-spec-file-load': 'false',
  'schema-description-expanded': 'true',
  'scroll-behavior': 'auto',
  'nav-item-spacing': 'compact',
  radius: 'md',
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
    for (const scheme of bearerSchemes()) {
      viewer.setApiKey(scheme, session.token, { note: 'Using your log-in.' })
    }
  }

  function bearerSchemes(): string[] {
    return (outline?.securitySchemes ?? [])
      .filter(({ scheme }) => scheme?.toLowerCase() === 'bearer')
      .map(({ securitySchemeId }) => securitySchemeId)
  }

  applyTheme()
  onThemeChange(applyTheme)
  sessionEvents.addEventListener('token', applyToken)
  viewer.addEventListener('input', filterWhileTyping)
  improveForm(viewer, bearerSchemes)
  viewer.addEventListener('spec-loaded', (event) => {
    outline = (event as CustomEvent<Outline>).detail
    applyToken()
    onOutline(outline)
  })
  return viewer
}
