export { plugin as mapper } from '@platformatic/sql-mapper'
export { default as openapi } from '@platformatic/sql-openapi'
