/** A MongoDB driver from the low end of the peer range. */
export function olderMongoDriver(version: '6.11' | '6.13'): Promise<typeof import('mongodb')> {
  return import(`mongodb-${version}`)
}
