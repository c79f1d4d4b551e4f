/** `report --baseline`: holds each answer against what was last accepted. */
import { isDeepStrictEqual } from 'node:util'
import { LEVELS } from '../../../summary/row.js'
import type { Concern, Summary } from '../../../summary/types.js'
import { WATCHES, type Watch } from './changes.js'
import { BaselineError, type BaselineFile, type Entry, type Facts, readBaseline, writeBaseline } from './file.js'

type Values = Record<string, unknown>

/** As the file would give it back. That also frees the reply that its strings were sliced from. */
function asStored(entry: Entry): Entry {
  const isEmpty = (value: unknown): boolean => JSON.stringify(value) === '{}'
  return JSON.parse(JSON.stringify(Object.fromEntries(Object.entries(entry).filter(([, facts]) => !isEmpty(facts)))))
}

export class Baseline {
  private readonly entries: Map<string, Entry>
  private readonly changed = new Map<string, Entry>()

  /** Throws if the file is there, and cannot be read. */
  constructor(
    private readonly file: BaselineFile,
    private readonly accepts: boolean,
  ) {
    this.entries = readBaseline(file)
  }

  /** The summary with its changes as concerns, or as warnings where they are accepted. */
  readonly review = (summary: Summary, isPartial: boolean): Summary => {
    const { domain, isRegistered, source } = summary
    if (!isRegistered || !source.protocol) return summary
    const before = this.entries.get(domain) ?? {}
    const otherProtocol = source.protocol === 'whois' ? 'rdap' : 'whois'
    const [own, other]: [Values, Values] = [{ ...before[source.protocol] }, { ...before[otherProtocol] }]
    const changes: Concern[] = []
    for (const [fact, watch] of Object.entries(WATCHES) as [keyof Facts, Watch<unknown>][]) {
      const [old, now] = [own[fact] ?? other[fact], watch.read(summary)]
      if (now === undefined) continue
      const hasChanged =
        old !== undefined && watch.hasChanged(old, now, { summary, isPartial, isAcross: own[fact] === undefined })
      if (hasChanged) {
        changes.push({ code: watch.code, level: watch.level, text: watch.text(old, now) })
        if (!this.accepts) continue
        own[fact] = undefined
        other[fact] = undefined
      }
      own[fact] = watch.keep(own[fact], now)
    }
    // A stale or partial record can show a change, but is no ground to build on.
    const isSound = !source.isStale && !isPartial
    const after = asStored({ [source.protocol]: own, [otherProtocol]: other })
    if (isSound && !isDeepStrictEqual(before, after)) this.changed.set(domain, after)
    if (this.accepts && isSound)
      return { ...summary, warnings: [...changes.map(({ text }) => `Accepted: ${text}`), ...summary.warnings] }
    const byLevel = (a: Concern, b: Concern): number => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level)
    return { ...summary, concerns: [...changes, ...summary.concerns].sort(byLevel) }
  }

  /** Gives the reason if it fails. */
  async save(): Promise<string | undefined> {
    try {
      await writeBaseline(this.file, this.changed)
      return undefined
    } catch (error) {
      if (error instanceof BaselineError) return error.message
      const { code, message } = error as NodeJS.ErrnoException
      return `the baseline ${this.file.path} could not be written (${code ?? message})`
    }
  }
}
