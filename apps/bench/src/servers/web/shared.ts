import { readFileSync } from 'node:fs'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { type City, citySchema } from '../../city.js'
import type { WebSettings } from '../contract.js'

export interface ById {
  Params: { id: string }
}

export const origins = ['https://app.example.com', 'https://admin.example.com']
export const readers = ['editor', 'admin']
export const rememberedTokens = 10_000

export const securityHeaders = {
  'x-content-type-options': 'nosniff',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'strict-transport-security': 'max-age=31536000; includeSubDomains',
}

export function setSecurityHeaders(_: FastifyRequest, reply: FastifyReply, done: () => void) {
  reply.headers(securityHeaders)
  done()
}

export const envelopeSchema = {
  type: 'object',
  properties: { success: { type: 'boolean' }, data: citySchema },
}

export function httpError(statusCode: number, message: string): Error {
  return Object.assign(new Error(message), { statusCode })
}

/** The work of every contender's handler. */
export function cityFinder({ citiesFile }: WebSettings): (id: string) => City {
  const cities: City[] = JSON.parse(readFileSync(citiesFile, 'utf8'))
  const byId = new Map(cities.map((city) => [String(city.id), city]))
  return (id) => {
    const city = byId.get(id)
    if (!city) throw httpError(404, 'There is no such city')
    return city
  }
}

/** Route `index` needs a permission of its own, which one of the roles holds. */
export function scaledRoutes({ routes, roles }: { routes: number; roles: number }) {
  return Array.from({ length: routes }, (_, index) => {
    const name = `area${String(index).padStart(4, '0')}`
    return { prefix: `/${name}`, permission: `${name}:read`, role: `role${index % roles}` }
  })
}
