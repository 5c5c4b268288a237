import { appRoot } from './settings.js'

export interface Parameter {
  name: string
  in: string
  required?: boolean
  'x-fill-example'?: string
}

export interface OpenApiDocument {
  paths?: Record<string, object>
  servers?: { url: string }[]
  basePath?: string
}

const holdsData = new Set(['example', 'default', 'const', 'enum', 'value'])
const holdsNames = new Set(['properties', 'responses', 'schemas', 'headers', 'examples'])

/** Markdown in which HTML is shown as written, and an image is a link. */
function withoutHtml(markdown: string): string {
  return markdown.replace(/(`+)[^`]+\1|<|!(?=\[)/g, (found) => {
    if (found === '<') return '&lt;'
    if (found === '!') return '&#33;'
    // Code shows entities as written. A word joiner has no width, and no tag starts with one.
    return found.replace(/<(?=[a-z/!?])/gi, '<\u2060')
  })
}

/** `keysAreNames` holds inside maps such as `properties`, where a key is not a keyword. */
function tidy(node: unknown, keysAreNames = false): void {
  if (typeof node !== 'object' || node === null) return
  const fields = node as Record<string, unknown>
  if (!keysAreNames) {
    if (typeof fields.description === 'string') fields.description = withoutHtml(fields.description)
    // The examples of many optional filters, sent together, match nothing.
    if (typeof fields.in === 'string' && !fields.required) fields['x-fill-example'] ??= 'no'
    delete fields.servers
  }
  for (const [key, value] of Object.entries(fields)) {
    if (keysAreNames) tidy(value)
    else if (key === 'examples' && Array.isArray(value)) continue
    else if (!holdsData.has(key)) tidy(value, holdsNames.has(key))
  }
}

/** This origin, with the path of the document's first server, which its routes leave out. */
export function serverUrl({ servers, basePath }: OpenApiDocument): string {
  const declared = (servers?.[0]?.url ?? basePath ?? '').replace(/^([^/]*\/\/[^/]*|\.)/, '')
  const path = `/${declared}/`.replace(/\/+/g, '/')
  const full = path.startsWith(appRoot.pathname) ? path : appRoot.pathname + path.slice(1)
  return location.origin + full.slice(0, -1)
}

/** Changes the document into the one that the viewer shows. Downloads are left as they are. */
export function prepare(document: OpenApiDocument): string {
  const url = serverUrl(document)
  tidy(document)
  document.servers = [{ url }]
  return url
}
