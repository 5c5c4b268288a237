import type { Parameter } from './openapi.js'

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
  securitySchemes?: { securitySchemeId: string; scheme?: string }[]
}

export interface Viewer extends HTMLElement {
  loadSpec(document: object): Promise<void>
  setApiKey(scheme: string, token: string, options: { note: string }): void
  removeAllSecurityKeys(): void
  requestUpdate(): void
  updateComplete: Promise<unknown>
}
