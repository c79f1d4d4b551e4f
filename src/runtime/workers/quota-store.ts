/** A host queue's spent quotas in its Durable Object's storage, a row for each slice, so that a query writes one small row. */
import type { Slice } from '../../pacing/ledger.js'
import type { QuotaStore } from '../../pacing/quotas.js'

const PREFIX = 'quota:'
/** More than a window has slices, so a row is written over only when its time is past. */
const ROWS = 128

export function quotaStore(storage: SyncKvStorage): QuotaStore {
  const now = Date.now()
  const slices: Slice[] = []
  for (const [key, slice] of [...storage.list<Slice>({ prefix: PREFIX })]) {
    if (slice.freeAt > now) slices.push(slice)
    else storage.delete(key)
  }
  return {
    load: (quota) => slices.filter((slice) => slice.quota === quota).sort((a, b) => a.index - b.index),
    save: (slice) => storage.put(`${PREFIX}${slice.quota}:${slice.index % ROWS}`, slice),
  }
}
