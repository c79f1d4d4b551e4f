/** Carries items from many writers to one reader. A writer waits until its item is read, so that none pile up. */
export class Channel<T> {
  private readonly waiting: { item: T; release(): void }[] = []
  private wake: (() => void) | undefined
  private isClosed = false

  write(item: T): Promise<void> {
    return new Promise((release) => {
      if (this.isClosed) return release()
      this.waiting.push({ item, release })
      this.wake?.()
    })
  }

  /** What has been written can still be read. */
  close(): void {
    this.isClosed = true
    for (const { release } of this.waiting) release()
    this.wake?.()
  }

  async *read(): AsyncGenerator<T, void> {
    for (;;) {
      const next = this.waiting.shift()
      if (next) {
        next.release()
        yield next.item
      } else if (this.isClosed) return
      else
        await new Promise<void>((wake) => {
          this.wake = wake
        })
    }
  }
}
