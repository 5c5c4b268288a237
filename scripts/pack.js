// Writes a tarball of each package, to install into another project.
import { join } from 'node:path'
import { packAll } from './lib/packages.js'
import { prepare, requireSupportedNode, root } from './lib/workspace.js'

requireSupportedNode()
await prepare('./packages/*')
console.log((await packAll(join(root, 'tarballs'))).join('\n'))
