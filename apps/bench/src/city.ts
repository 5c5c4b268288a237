export interface City {
  id: number
  name: string
  country: string
  population: number
  location: { lat: number; lon: number }
}

const fields = {
  name: { type: 'string', minLength: 1, maxLength: 200 },
  country: { type: 'string', pattern: '^[A-Z]{2}$', maxLength: 2 },
  population: { type: 'integer', minimum: 0 },
  location: {
    type: 'object',
    properties: { lat: { type: 'number' }, lon: { type: 'number' } },
    required: ['lat', 'lon'],
    additionalProperties: false,
  },
} as const

export const newCitySchema = {
  type: 'object',
  properties: fields,
  required: ['name', 'country', 'population', 'location'],
  additionalProperties: false,
} as const

export const withId = (id: object) => ({
  ...newCitySchema,
  properties: { id, ...fields },
  required: ['id', ...newCitySchema.required],
})

export const citySchema = withId({ type: 'integer' })
