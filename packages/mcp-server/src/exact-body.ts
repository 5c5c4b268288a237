import { randomUUID } from 'node:crypto'

const textOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g

/**
 * The JSON of the `body` argument in the message with this id, with each number as the agent wrote
 * it. Parsing would round 9007199254740993, and the route could not know.
 */
export function exactBody(json: string, id: unknown): string | undefined {
  const mark = randomUUID()
  const marked = json.replace(textOrNumber, (token) =>
    token[0] === '"' ? token : `"${mark}${token}"`,
  )
  const ids = [JSON.parse(json)].flat().map((message) => (message.method ? message.id : undefined))
  const body = [JSON.parse(marked)].flat()[ids.indexOf(id)]?.params?.arguments?.body
  return JSON.stringify(body)?.replace(new RegExp(`"${mark}([^"]*)"`, 'g'), '$1')
}
