/** One run of the report: the lookups, their output, and stopping early. */

import { count } from '../../count.js'
import { summariseList } from '../../list/list.js'
import { onInterrupt } from '../../runtime/node/interrupt.js'
import { type Level, type Thresholds, toRow, worse } from '../../summary/row.js'
import type { Summary, SummaryFailure } from '../../summary/types.js'
import type { Baseline } from './baseline/baseline.js'
import type { Gathered } from './input/sources.js'
import type { Format } from './output/formats.js'
import type { Printer } from './output/printer.js'

export interface RunOptions {
  format: Format
  printer: Printer
  thresholds: Thresholds
  maxWaitSeconds: number | undefined
  baseline?: Baseline
}

export interface RunResult {
  level: Level
  /** Queries may then still be under way. */
  wasStopped: boolean
}

export async function runReport(
  gateway: Parameters<typeof summariseList>[0],
  { names, failures, doubts }: Gathered,
  { format, printer, thresholds, maxWaitSeconds, baseline }: RunOptions,
): Promise<RunResult> {
  const stopping = new AbortController()
  const { signal } = stopping
  let level: Level = 'ok'
  let left: number | undefined
  let stopWaiting = (): void => {}

  async function add(entry: Summary | SummaryFailure): Promise<void> {
    const row = toRow(entry, thresholds)
    level = worse(level, row.level)
    const text = format.add(entry, row)
    if (text === undefined) return
    // A reader that has stalled must not keep an interruption waiting.
    await new Promise<void>((resolve) => {
      stopWaiting = resolve
      printer.print(text).then(resolve)
      if (signal.aborted) resolve()
    })
    if (printer.failure) stopping.abort()
  }

  for (const notice of [...doubts, ...failures.map(({ error }) => error)]) printer.notify(notice)
  for (const failure of failures) await add(failure)
  const stopListening = onInterrupt(() => {
    stopping.abort()
    stopWaiting()
  })
  try {
    const entries = summariseList({ ...gateway, review: baseline?.review }, names, {
      signal,
      maxWaitSeconds,
      onNotice: printer.notify,
      onProgress(progress) {
        left = progress.total - progress.done
        printer.bar.update(progress)
      },
    })
    for await (const entry of entries) await add(entry)
  } catch (error) {
    if (!signal.aborted || error !== signal.reason) throw error
  } finally {
    printer.bar.close()
    stopListening()
  }

  const notLookedUp = signal.aborted ? (left ?? names.length) : undefined
  if (notLookedUp !== undefined) {
    level = worse(level, 'unknown')
    if (!printer.failure) printer.notify(`Stopped with ${count(notLookedUp, 'name')} not looked up.`)
  }
  const unsaved = await baseline?.save()
  if (unsaved) {
    level = worse(level, 'unknown')
    printer.notify(unsaved)
  }
  await printer.printAll(format.end({ level, notLookedUp, unsaved }))
  // A reader such as `head` has had what it wanted, but a full disk has lost the report.
  if (printer.failure && printer.failure !== 'EPIPE') level = worse(level, 'unknown')
  await printer.flush()
  return { level, wasStopped: signal.aborted }
}
