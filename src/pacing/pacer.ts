/** Pacing within one process. */
import { LRUCache } from 'lru-cache'
import { Lane } from './lane.js'
import type { Pacer } from './turn.js'

export function localPacer(): Pacer {
  const newLanes = (): LRUCache<string, Lane> => new LRUCache({ max: 5000, memoMethod: () => new Lane() })
  // Referrals can name any number of hosts, which must not push out the memory of a spent quota.
  const [withQuota, others] = [newLanes(), newLanes()]
  return (request) => {
    const { lane, quotas } = request.limits
    return (quotas.length > 0 || lane !== request.host ? withQuota : others).memo(lane).acquire(request)
  }
}
