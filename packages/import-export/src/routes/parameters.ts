import { checkEncodingName } from '../reading/encoding.js'
import type { ReadOptions } from '../reading/source.js'
import { invalidError } from '../support/errors.js'
import { type Format, formats } from '../support/formats.js'
import { TimeZone } from '../values/time-zone.js'

export interface ImportParameters extends ReadOptions {
  format?: Format
  onConflict?: string
  dryRun: boolean
}

const text = (description: string, rest?: object) => ({ type: 'string', description, ...rest })
const flag = (description: string) => ({ type: 'boolean', default: false, description })

export const parameterSchemas = {
  dryRun: flag('Checks and writes everything, and then rolls it back'),
  onConflict: text(
    'The id, or the fields of a unique index: a row that matches a record is merged into it',
  ),
  ignoreUnknown: flag('Leaves out columns that name no field, in place of refusing them'),
  format: text('Default: by the content type, the file name and the first bytes', {
    enum: formats,
  }),
  encoding: text('Of CSV and NDJSON, such as windows-1252. Default: found from the file'),
  separator: text('Of CSV: one character, or tab. Default: found from the header'),
  sheet: text('The name of the sheet of a workbook. Default: the one whose header fits'),
  decimal: text(
    'The decimal mark, which says whether 1,234 is a thousand. Default: found from the file',
    { enum: ['.', ','] },
  ),
  dateOrder: text('Says whether 03/04/2027 is in March. Default: found from the file', {
    enum: ['dmy', 'mdy', 'ymd'],
  }),
  centuryStart: {
    type: 'integer',
    minimum: 1000,
    maximum: 9900,
    description:
      'For years of two digits: with 1950, they are 1950 to 2049. Default: they are refused',
  },
  timeZone: text('Of times that have no offset, such as Europe/Paris. Default: UTC'),
}

type Name = keyof typeof parameterSchemas

/** Not `request.query`, which depends on the app's parser. */
export function queryOf(url: string): URLSearchParams {
  const start = url.indexOf('?')
  return new URLSearchParams(start < 0 ? '' : url.slice(start + 1))
}

export const parameterNames = Object.keys(parameterSchemas)

/** From the query and the fields of a form. Names that are not parameters have been dealt with. */
export function readParameters(given: URLSearchParams): ImportParameters {
  function read<Value>(name: Name, convert: (text: string) => Value | undefined, wanted = '') {
    const [first, second] = given.getAll(name)
    if (second !== undefined) throw invalidError(name, 'is given more than once')
    const value = first === undefined ? undefined : convert(first)
    if (first !== undefined && value === undefined) throw invalidError(name, `must be ${wanted}`)
    return value
  }
  const oneOf = <Value extends string>(name: Name, choices: readonly Value[]) =>
    read(
      name,
      (text) => choices.find((each) => each === text.toLowerCase()),
      `one of ${choices.map((each) => `"${each}"`).join(', ')}`,
    )
  const isOn = (name: Name) => oneOf(name, ['true', 'false']) === 'true'

  return {
    dryRun: isOn('dryRun'),
    ignoreUnknown: isOn('ignoreUnknown'),
    onConflict: read('onConflict', String),
    format: oneOf('format', formats),
    encoding: read('encoding', checkEncodingName),
    separator: read('separator', separatorOf, 'one sign, or tab'),
    sheet: read('sheet', String),
    decimal: oneOf('decimal', ['.', ',']),
    dateOrder: oneOf('dateOrder', ['dmy', 'mdy', 'ymd']),
    centuryStart: read('centuryStart', yearOf, 'a year from 1000 to 9900'),
    timeZone: read('timeZone', zoneOf, 'a time zone such as Europe/Paris') ?? new TimeZone('UTC'),
  }
}

const separatorOf = (text: string) =>
  text === 'tab' ? '\t' : /^[\t!#-&(-/:-@[-^`{-~]$/.test(text) ? text : undefined

const yearOf = (text: string) =>
  /^[1-9]\d{3}$/.test(text) && text <= '9900' ? Number(text) : undefined

function zoneOf(name: string): TimeZone | undefined {
  try {
    return new TimeZone(name)
  } catch {
    return undefined
  }
}
