import { checkType } from '../../support/check.js'
import { optionError } from '../../support/errors.js'

export interface TableChoice {
  /** The only tables to read. Default: all. */
  only?: readonly string[]
  /** Tables to leave out. Default: none. */
  except?: readonly string[]
}

/** The names that the choice picks. One that names no table is a mistake, and may hide another. */
export function chooseTables(names: readonly string[], { only, except }: TableChoice): Set<string> {
  const chosen = new Set(names)
  for (const [option, list] of Object.entries({ only, except })) {
    checkType(list, 'list of strings', option)
    const unknown = list?.find((name) => !chosen.has(name))
    if (unknown !== undefined)
      throw optionError(`${option}: there is no table ${JSON.stringify(unknown)}`)
  }
  const [kept, dropped] = [new Set(only ?? names), new Set(except)]
  return new Set(names.filter((name) => kept.has(name) && !dropped.has(name)))
}

/** Why a table is not served, if it is one that this suite keeps for itself. */
export function whyInternal(name: string): string | undefined {
  if (name === 'portcullis_counters') return 'it counts the ids of other collections'
  return name.startsWith('portcullis_') ? 'Portcullis keeps it for itself' : undefined
}
