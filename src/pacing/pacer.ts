/** Pacing within one process. */
import { LRUCache } from 'lru-cache'
import { HostQueue } from './host-queue.js'
import type { Pacer } from './turn.js'

export function localPacer(): Pacer {
  const newQueues = (): LRUCache<string, HostQueue> => new LRUCache({ max: 5000, memoMethod: () => new HostQueue() })
  // Referrals can name any number of hosts, which must not push out the memory of a spent quota.
  const [withQuota, others] = [newQueues(), newQueues()]
  return (request) => {
    const { group, quotas } = request.limits
    return (quotas.length > 0 || group !== request.host ? withQuota : others).memo(group).acquire(request)
  }
}
