export const mediaTypes = {
  csv: 'text/csv',
  ndjson: 'application/x-ndjson',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
}

export type Format = keyof typeof mediaTypes

export const formats = Object.keys(mediaTypes) as Format[]
