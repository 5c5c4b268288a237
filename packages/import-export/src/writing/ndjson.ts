import { isDecomposed } from '../values/cells.js'
import type { Writer } from './columns.js'

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

export const writeNdjson: Writer = async function* (pages) {
  try {
    for await (const records of pages) {
      let text = ''
      for (const record of records) {
        const line = JSON.stringify(record)
        // Escaped, an accent that stands apart is never joined to its letter by an import.
        text += `${isDecomposed(line) ? line.replace(/[^\0-\x7f]/g, escaped) : line}\n`
      }
      yield text
    }
  } catch (error) {
    // For whoever keeps what did arrive. It is no JSON, so that no parser accepts it.
    yield 'The export failed here, and is not complete'
    throw error
  }
}
