/** Goes through a list of names: every registry at once, and each at its own pace. */
import { within } from '../deadline.js'
import type { Summary, SummaryFailure } from '../summary/types.js'
import { BatchRun, type ListRun } from './batch.js'
import { Channel } from './channel.js'
import { type ListOptions, MAX_WAIT_SECONDS } from './options.js'
import { quotaNotice } from './pace.js'
import { planList } from './plan.js'

/** Gives one entry for each domain, as the answers come. A reader that stops early stops the lookups. */
export async function* summariseList(
  gateway: Pick<ListRun, 'service' | 'settings' | 'defer' | 'review'>,
  names: Iterable<string>,
  { signal, maxWaitSeconds = MAX_WAIT_SECONDS, onProgress, onNotice }: ListOptions = {},
): AsyncGenerator<Summary | SummaryFailure, void> {
  signal?.throwIfAborted()
  const { service, settings } = gateway
  const { batches, refused } = planList(service, settings, names)
  const total = batches.reduce((sum, { domains }) => sum + domains.length, refused.length)
  const channel = new Channel<Summary | SummaryFailure | undefined>()
  const sleepers = new Set<() => void>()
  const errors: unknown[] = []
  let isStopped = false
  let done = 0

  function stop(): void {
    isStopped = true
    channel.close()
    for (const wake of sleepers) wake()
  }

  async function sleep(ms: number): Promise<void> {
    let wake = (): void => {}
    const woken = new Promise<void>((resolve) => {
      wake = resolve
    })
    sleepers.add(wake)
    if (!isStopped) await within(ms, woken, undefined)
    sleepers.delete(wake)
  }

  function progress(): void {
    const now = Date.now()
    onProgress?.({ done, total, secondsLeft: Math.ceil(Math.max(0, ...runs.map((run) => run.secondsLeft(now)))) })
  }

  function notify(notice: string): void {
    onNotice?.(notice)
    progress()
  }

  const deliver: ListRun['deliver'] = (entry) => channel.write(entry)
  const shared: ListRun = { ...gateway, maxWaitSeconds, isStopped: () => isStopped, sleep, deliver, notify }
  const runs = batches.map((batch) => new BatchRun(batch, shared))
  for (const batch of settings.pacing ? batches : []) {
    const notice = quotaNotice(batch, maxWaitSeconds)
    if (notice) onNotice?.(notice)
  }
  progress()

  signal?.addEventListener('abort', stop)
  if (signal?.aborted) stop()
  try {
    Promise.all([...refused.map(deliver), ...runs.map((run) => run.finish())])
      .catch((error: unknown) => errors.push(error))
      .then(stop)
    for await (const entry of channel.read()) {
      done++
      progress()
      if (entry) yield entry
    }
    if (errors.length > 0) throw errors[0]
    if (done < total) signal?.throwIfAborted()
  } finally {
    signal?.removeEventListener('abort', stop)
    stop()
  }
}
