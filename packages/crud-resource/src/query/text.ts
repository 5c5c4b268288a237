// Each database folds case in its own way, or only for ASCII. Spelling out the forms of each
// letter here leaves them nothing to decide.

/** For each character of the text, the characters that match it. */
export function caseVariants(text: string): string[][] {
  return Array.from(text, (character) => {
    const upper = character.toUpperCase()
    const forms = new Set([character, character.toLowerCase(), upper, upper.toLowerCase()])
    if (upper === 'Σ') forms.add('ς')
    return [...forms].filter((form) => Array.from(form).length === 1)
  })
}

/** A case-sensitive regular expression that JavaScript, PCRE, ICU and PostgreSQL read alike. */
export function searchPattern(search: { operator: string; value: string }): string {
  const parts = caseVariants(search.value).map((forms) =>
    forms.length > 1 ? `[${forms.join('')}]` : forms.join('').replace(/[\\^$.*+?()[\]{}|]/, '\\$&'),
  )
  return (search.operator === 'startsWith' ? '^' : '') + parts.join('')
}

/** At most eight exact prefixes, one of which starts every match. They let an index be used. */
export function casePrefixes(text: string): string[] {
  let prefixes = ['']
  for (const forms of caseVariants(text)) {
    if (prefixes.length * forms.length > 8) break
    prefixes = prefixes.flatMap((prefix) => forms.map((form) => prefix + form))
  }
  return prefixes
}
