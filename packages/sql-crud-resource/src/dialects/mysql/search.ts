import { type Condition, caseVariants } from '@portcullis/crud-resource/store'
import type { Bind } from '../codec.js'

const wellKnown = /[A-ZÀ-ÖØ-ÞΑ-ΩЀ-Я]/

/**
 * Folds the text and the search alike, and looks for one in the other. A regular expression would
 * run out of steps on MySQL over a long text.
 */
export function mysqlSearch(
  text: string,
  { operator, value }: Extract<Condition, { value: string }>,
  bind: Bind,
): string {
  const letters = caseVariants(value).map((forms) => {
    const [first = ''] = forms
    const folded = first.toUpperCase().toLowerCase()
    return { forms, folded: forms.includes(folded) ? folded : first }
  })
  // The server's `lower` knows fewer letters than Unicode has.
  const unknown = new Map(
    letters.flatMap(({ forms, folded }) =>
      forms
        .filter((form) => form !== folded && !wellKnown.test(form))
        .map((form) => [form, folded] as const),
    ),
  )
  const needle = `lower(${bind(letters.map(({ folded }) => folded).join(''))})`
  let haystack = `lower(${operator === 'startsWith' ? `left(${text}, ${letters.length})` : text})`
  for (const [form, folded] of unknown)
    haystack = `replace(${haystack}, ${bind(form)}, ${bind(folded)})`
  return `locate(cast(${needle} as binary), cast(${haystack} as binary)) > 0`
}
