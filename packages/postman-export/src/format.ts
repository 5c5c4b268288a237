/** The parts of Postman's collection format 2.1 that the export uses. */

export interface Parameter {
  key: string
  value: string
  description?: string
  disabled?: boolean
}

export interface Auth {
  type: 'noauth' | 'bearer' | 'basic' | 'apikey'
  bearer?: Parameter[]
  basic?: Parameter[]
  apikey?: Parameter[]
}

export interface Body {
  mode: 'raw' | 'urlencoded' | 'formdata'
  raw?: string
  options?: { raw: { language: 'json' | 'text' } }
  urlencoded?: Parameter[]
  formdata?: (Parameter | { key: string; type: 'file'; src: null })[]
}

export interface Request {
  method: string
  description?: string
  auth?: Auth
  header: Parameter[]
  url: { raw: string; host: string[]; path: string[]; query: Parameter[]; variable: Parameter[] }
  body?: Body
}

export interface SavedResponse {
  name: string
  originalRequest: Request
  code: number
  status: string
  header: Parameter[]
  body: string
}

export interface ScriptEvent {
  listen: 'prerequest' | 'test'
  script: { type: 'text/javascript'; exec: string[] }
}

export interface PostmanItem {
  name: string
  request: Request
  response: SavedResponse[]
  event: ScriptEvent[]
  protocolProfileBehavior?: Record<string, boolean>
}

export interface PostmanFolder {
  name: string
  description?: string
  item: (PostmanFolder | PostmanItem)[]
}

export interface PostmanCollection {
  info: { _postman_id: string; name: string; description?: string; schema: string }
  auth: Auth
  item: (PostmanFolder | PostmanItem)[]
  variable: Parameter[]
  protocolProfileBehavior: Record<string, boolean>
}

export interface PostmanEnvironment {
  id: string
  name: string
  values: { key: string; value: string; type: 'default' | 'secret'; enabled: boolean }[]
  _postman_variable_scope: 'environment'
}
