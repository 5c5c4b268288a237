import { element, fill } from './dom.js'
import { type OpenApiDocument, prepare } from './openapi.js'
import { operationNotes } from './operation-notes.js'
import { overview } from './overview.js'
import { readData, sessionEvents } from './session.js'
import { failure, loading, notice, type Page } from './states.js'
import { createViewer } from './viewer.js'
import type { Outline } from './viewer-types.js'

export function createPage(): Page {
  const node = element('div', { class: 'reference' })
  const viewer = createViewer(annotate)
  let state: 'empty' | 'loading' | 'shown' = 'empty'
  let serverUrl = ''

  function annotate(outline: Outline): void {
    if (outline.specLoadError) {
      fail(new Error('The document is not valid OpenAPI.'))
      return
    }
    const operations = outline.tags.flatMap(({ paths }) => paths)
    fill(viewer, overview(outline), ...operationNotes(viewer, operations, serverUrl))
  }

  function fail(error: unknown): void {
    state = 'empty'
    fill(node, failure(error, 'the reference', load))
  }

  async function load(): Promise<void> {
    if (state !== 'empty') return
    state = 'loading'
    fill(node, loading())
    try {
      const document = await readData<OpenApiDocument>('openapi.json')
      if (Object.keys(document.paths ?? {}).length === 0) {
        state = 'empty'
        fill(node, notice('No routes yet', 'The OpenAPI document describes no route.'))
        return
      }
      serverUrl = prepare(document)
      viewer.setAttribute('server-url', serverUrl)
      viewer.setAttribute('default-api-server', serverUrl)
      state = 'shown'
      fill(node, viewer)
      await viewer.loadSpec(document)
    } catch (error) {
      fail(error)
    }
  }

  sessionEvents.addEventListener('user', () => node.hidden || load())
  return { node, show: load }
}
