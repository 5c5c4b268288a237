import type { ScriptEvent } from '../format.js'

/**
 * A template for script. Every value is written as a literal, so text from a schema cannot become
 * code. Lines are indented as if the template began at the margin.
 */
export function script(parts: TemplateStringsArray, ...values: unknown[]): string[] {
  const margin = /^\n( *)/.exec(parts.raw[0] ?? '')?.[1] ?? ''
  const source = parts.raw.map((part, index) => {
    const code = part.replaceAll(`\n${margin}`, '\n')
    return index < values.length ? code + literal(values[index]) : code
  })
  return source.join('').trim().split('\n')
}

function literal(value: unknown): string {
  const json = JSON.stringify(value) ?? 'undefined'
  return json.replace(
    /[\u2028\u2029<]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

export function events(prerequest: string[], test: string[]): ScriptEvent[] {
  return (['prerequest', 'test'] as const).flatMap((listen) => {
    const exec = listen === 'test' ? test : prerequest
    return exec.length > 0 ? [{ listen, script: { type: 'text/javascript' as const, exec } }] : []
  })
}
