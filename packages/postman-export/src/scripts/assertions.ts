import { isJson, type Route } from '../routes/describe.js'
import { assertable } from '../schemas/assertable.js'
import { flatten, typeOf } from '../schemas/schema.js'
import { script } from './source.js'

/** The statuses that pass, such as `200` or `2xx`. */
export function successesOf({ config, responses }: Route): string[] {
  if (config.status !== undefined) return [config.status].flat().map(String)
  const declared = Object.keys(responses).filter((key) => /^[23]/.test(key) && key !== '304')
  return declared.length > 0 ? declared : ['2xx', '3xx']
}

export function assertStatus(statuses: string[]): string[] {
  const name = `status is ${statuses.join(' or ')}`
  if (statuses.every((status) => /^\d+$/.test(status))) {
    const codes = statuses.map(Number)
    return script`pm.test(${name}, () => pm.expect(pm.response.code).to.be.oneOf(${codes}));`
  }
  const pattern = `^(${statuses.join('|').replaceAll('x', '.')})$`
  return script`pm.test(${name}, () => pm.expect(String(pm.response.code)).to.match(new RegExp(${pattern})));`
}

/** Checks the reply against the schema that Fastify picks for its status. */
export function assertSchema(route: Route, statuses: string[]): string[] {
  if (route.method === 'HEAD') return []
  return statuses.flatMap((status) => {
    const { responses } = route
    const content = responses[status] ?? responses[`${status[0]}xx`] ?? responses.default
    if (!content || (status.startsWith('3') && !responses[status])) return []
    // A status that has its own entry is not held to that of its class.
    const others = [...Object.keys(responses), '204'].filter(
      (key) => key !== status && /^\d+$/.test(key),
    )
    const except = status.endsWith('xx') ? others.map((key) => `(?!${key})`).join('') : ''
    const pattern = `^${except}${status.replaceAll('x', '.')}$`
    const check = checkOf(status, content.mediaType, content.schema)
    if (check.length === 0) return []
    const opening = script`if (new RegExp(${pattern}).test(pm.response.code)) {`
    return [...opening, ...check.map((line) => `  ${line}`), '}']
  })
}

function checkOf(status: string, mediaType: string, source: Route['params']): string[] {
  const type = typeOf(flatten(source, source))
  if (status === '204' || status === '205') {
    return script`pm.test('body is empty', () => pm.expect(pm.response.text() || '').to.equal(''));`
  }
  if (!isJson(mediaType)) {
    const expected = mediaType.replace(/[;*].*/, '')
    return script`
      pm.test(${`body is ${mediaType}`}, () =>
        pm.expect(pm.response.headers.get('content-type')).to.include(${expected}));`
  }
  const schema = assertable(source)
  if (Object.keys(schema).length === 0 || type === 'null' || source.format === 'binary') return []
  // Fastify sends a returned string as plain text. The schema is parsed, not written as an object,
  // so that a property called __proto__ stays a property.
  return script`
    pm.test('body matches the schema', () => {
      const schema = JSON.parse(${JSON.stringify(schema)});
      const isJson = /json/.test(pm.response.headers.get('content-type'));
      const options = { unknownFormats: 'ignore', validateSchema: false, logger: false };
      pm.expect(isJson ? pm.response.json() : pm.response.text()).to.have.jsonSchema(schema, options);
    });`
}
