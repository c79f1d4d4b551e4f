/** The progress bar on a terminal's standard error. */
import { type Params, SingleBar } from 'cli-progress'
import type { ListProgress } from '../../../list/options.js'

const MAX_BAR = 30
const ABSENCE_MS = 300
const SAVE_CURSOR = '\x1b7'

function clock(seconds: number): string {
  const two = (count: number): string => `${count % 60}`.padStart(2, '0')
  const minutes = Math.floor(seconds / 60)
  return `${minutes >= 60 ? `${Math.floor(minutes / 60)}:${two(minutes)}` : minutes}:${two(seconds)}`
}

export class ProgressBar {
  private latest: ListProgress | undefined
  private endsAt = 0
  private isShown = false
  private absence: NodeJS.Timeout | undefined
  private isClosed: boolean
  /** The cursor and line wrapping are left alone, so that no way of ending can leave the terminal changed. */
  private readonly bar = new SingleBar({
    stream: process.stderr,
    format: (_, params) => this.line(params),
    fps: 5,
    clearOnComplete: true,
    hideCursor: false,
    linewrap: true,
  })

  constructor() {
    this.isClosed = !process.stderr.isTTY || process.env.TERM === 'dumb'
    // Lines that come by another way, as the log's do, are written over the bar instead of after it.
    this.bar.on('redraw-post', () => process.stderr.write('\r'))
    // The library goes back to a saved position and clears that line, which may be one of those by now.
    this.bar.on('stop', () => process.stderr.write(SAVE_CURSOR))
  }

  update(progress: ListProgress): void {
    this.latest = progress
    this.endsAt = Date.now() + 1000 * progress.secondsLeft
    this.show()
  }

  /** Takes the bar off the screen while `print` writes whole lines. */
  around<T>(print: () => T): T {
    this.hide()
    const result = print()
    this.show()
    return result
  }

  /** For lines that go into a pipe, whose reader may print them on this terminal a moment later. */
  stepAside(): void {
    if (this.isClosed) return
    this.hide()
    clearTimeout(this.absence)
    this.absence = setTimeout(() => {
      this.absence = undefined
      this.show()
    }, ABSENCE_MS).unref()
  }

  close(): void {
    this.isClosed = true
    this.hide()
  }

  private show(): void {
    if (this.isShown || this.absence || this.isClosed || !this.latest?.total) return
    this.isShown = true
    this.bar.start(this.latest.total, this.latest.done)
  }

  private hide(): void {
    if (this.isShown) this.bar.stop()
    this.isShown = false
  }

  private line({ maxWidth }: Params): string {
    const { done, total } = this.latest as ListProgress
    const seconds = Math.ceil((this.endsAt - Date.now()) / 1000)
    const text = `${done}/${total}, ${seconds > 0 ? `about ${clock(seconds)} left` : 'waiting for answers'}`
    const size = Math.min(MAX_BAR, maxWidth - `[] ${total}/${total}, waiting for answers `.length)
    if (size < 5) return text.slice(0, maxWidth - 1)
    return `[${'='.repeat(Math.floor((size * done) / total)).padEnd(size)}] ${text}`
  }
}
