/** Standard output and standard error, shared with the progress bar. */
import { fstatSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { ProgressBar } from './progress.js'

const PIECE_CHARS = 16 * 1024

export class Printer {
  readonly bar = new ProgressBar()
  /** Why standard output takes no more: `EPIPE` once its reader has gone. */
  failure: string | undefined
  private readonly isPiped = fstatSync(process.stdout.fd).isFIFO()
  private lastOutput: Promise<void> = Promise.resolve()
  private lastNotice: Promise<void> = Promise.resolve()

  constructor(private readonly printable: (text: string) => string) {
    // With nobody to read the notices, the report is still wanted.
    process.stderr.on('error', () => {})
  }

  readonly notify = (notice: string): void => {
    const line = `whois2rdap: ${this.printable(notice.replace(/\s+/g, ' '))}\n`
    this.lastNotice = new Promise((resolve) => this.bar.around(() => process.stderr.write(line, () => resolve())))
  }

  /** Resolves once the system has the text, so that a slow reader holds the lookups back. */
  print(text: string): Promise<void> {
    if (this.failure) return this.lastOutput
    this.lastOutput = new Promise((resolve) => {
      const write = (): boolean =>
        process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
          if (error) this.failure ??= error.code ?? error.message
          resolve()
        })
      if (this.isPiped) this.bar.stepAside()
      if (process.stdout.isTTY) this.bar.around(write)
      else write()
    })
    return this.lastOutput
  }

  async printAll(texts: Iterable<string>): Promise<void> {
    let piece = ''
    for (const text of texts) {
      piece += text
      if (piece.length < PIECE_CHARS) continue
      await this.print(piece)
      if (this.failure) return
      piece = ''
      // Writes to a terminal or a file do not yield, and a signal is heard only between turns.
      await setImmediate()
    }
    await (piece ? this.print(piece) : this.lastOutput)
  }

  /** After this, the process can exit with nothing cut off. */
  async flush(): Promise<void> {
    await this.lastOutput
    await this.lastNotice
  }
}
