import { citySchema } from './city.js'

const object = <Properties extends object>(properties: Properties) =>
  ({ type: 'object', properties, required: Object.keys(properties) }) as const

export const countrySchema = object({
  code: { type: 'string', maxLength: 2 },
  cities: { type: 'integer' },
})
export const visitSchema = object({
  id: { type: 'integer' },
  cityId: { type: 'integer' },
  nights: { type: 'integer' },
})

/** A visit with its city, and that with its country. */
export const wholeVisitSchema = object({
  ...visitSchema.properties,
  city: object({ ...citySchema.properties, countryInfo: countrySchema }),
})
