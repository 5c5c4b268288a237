import type { Resource } from '../plan/resources.js'
import { script } from './source.js'

/** Scripts that decide whether a request is sent. */

const skip = script`
  function skip(reason) {
    console.log('Skipped ' + pm.info.requestName + ': ' + reason);
    if (pm.execution && pm.execution.skipRequest) return pm.execution.skipRequest();
    // An older runner would send the request anyway, unless it has no address.
    pm.request.url = '';
  }`

/** Adds the definition of `skip` to a script that calls it. */
export function withSkip(lines: string[]): string[] {
  return lines.some((line) => line.includes(' skip(')) ? [...lines, ...skip] : lines
}

export function holdBack(key: string, reason: string): string[] {
  return script`
    if (!String(pm.variables.get('alsoRun') || '').split(/\s*;\s*/).includes(${key})) {
      return skip(${`${reason}. To send it, add "${key}" to the variable alsoRun.`});
    }`
}

export function needVariables(names: string[]): string[] {
  return script`
    if (!${names}.every((name) => pm.variables.get(name))) {
      return skip(${`it needs a value for ${names.join(' and ')}.`});
    }`
}

export const deletedVariable = (variable: string) => `${variable}Deleted`

/** The id is copied to the innermost scope, so that no variable of the same name can replace it. */
export function needRow(resource: Resource, orDeleted: boolean): string[] {
  return resource.variables.flatMap((variable) => {
    const names = orDeleted ? [variable, deletedVariable(variable)] : [variable]
    return script`
      {
        const id = ${names}.map((name) => pm.collectionVariables.get(name)).find(Boolean);
        if (!id) return skip(${`no row of ${resource.name} was created.`});
        pm.variables.set(${variable}, encodeURIComponent(id));
      }`
  })
}

export function forgetRow({ variables }: Resource): string[] {
  return variables.flatMap(
    (variable) => script`
      pm.collectionVariables.set(${variable}, '');
      pm.collectionVariables.set(${deletedVariable(variable)}, '');`,
  )
}
