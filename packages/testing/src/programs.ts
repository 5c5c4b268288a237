import { accessSync, constants } from 'node:fs'
import { delimiter, join } from 'node:path'

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return true
  } catch {
    return false
  }
}

/** The full path of the first of these programs that is on the PATH. */
export function findProgram(...names: string[]): string | undefined {
  // Debian keeps servers in /usr/sbin, which only root has on its PATH.
  const folders = [...(process.env.PATH ?? '').split(delimiter).filter(Boolean), '/usr/sbin']
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable)
}

export function requireProgram(...names: string[]): string {
  const path = findProgram(...names)
  if (!path) throw new Error(`${names.join(' or ')} is not on the PATH`)
  return path
}

/** For tap's `skip` option: the reason if one of these programs is missing, else `false`. */
export function skipWithout(...programs: string[]): string | false {
  const missing = programs.find((program) => !findProgram(program))
  return missing ? `${missing} is not on the PATH` : false
}
