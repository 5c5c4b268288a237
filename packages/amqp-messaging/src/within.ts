/** Waits for the work, but no longer than the limit. Says whether the work finished. */
export async function within(limit: number, work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined
  const late = new Promise<false>((resolve) => {
    timer = setTimeout(resolve, limit, false)
  })
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer))
}
