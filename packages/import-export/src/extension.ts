import type { ExtensionHost, ResourceExtension } from '@portcullis/crud-resource'
import { addExportRoute } from './routes/export.js'
import { addImportRoute } from './routes/import.js'
import { optionError } from './support/errors.js'
import {
  configOf,
  type ImportExportOptions,
  resolveOptions,
  type Settings,
} from './support/options.js'

/** Gives a resource `GET /export` and `POST /import`. List it in the resource's `extensions`. */
export function importExport(options: ImportExportOptions = {}): ResourceExtension {
  return {
    name: 'importExport',
    install(host) {
      const settings = resolveOptions(options)
      if (settings.export ?? host.has('find')) addExportRoute(host, settings)
      if (takesImports(host, settings)) addImportRoute(host, settings)
      host.scope.addHook('onReady', async () => checkGate(host, settings))
    },
  }
}

function takesImports(host: ExtensionHost, settings: Settings): boolean {
  if (!(settings.import ?? host.has('create'))) return false
  if (host.hasTransactions) return true
  const reason =
    'needs transactions, which this store lacks; MongoDB has them in a replica set, and MySQL with InnoDB'
  if (settings.import) throw optionError(`import ${reason}`)
  host.scope.log.warn(`import-export: import into ${host.model.name} is left out. It ${reason}`)
  return false
}

/** Without a gate, `access` would be a promise that nothing keeps. */
function checkGate({ scope }: ExtensionHost, settings: Settings): void {
  for (const name of ['export', 'import'] as const) {
    const { access = 'public' } = configOf(settings[name])
    if (access === 'public' || access === 'unchecked' || scope.hasDecorator('accessMatrix'))
      continue
    const message = `${name}.access restricts the route, but no gate covers it; register @portcullis/rbac-bouncers`
    throw Object.assign(optionError(message), { code: 'GATE_MISSING' })
  }
}
