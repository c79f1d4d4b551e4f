/** The behaviour suite with Redis: for one instance, and for two that take the requests in turn. */
import { describe } from 'vitest'
import { access } from '../behaviour/access.js'
import { fairness } from '../behaviour/fairness.js'
import { quotas } from '../behaviour/quotas.js'
import { behaviour } from '../behaviour/suite.js'
import { type Start, startGateway } from '../support/gateway.js'
import { startRedis } from '../support/redis.js'

describe('one instance', () => {
  behaviour(async (config) => startGateway({ ...config, redis: (await startRedis()).url }))
})

describe('two instances', () => {
  const start: Start = async (config) => {
    const redis = (await startRedis()).url
    const both = await Promise.all([startGateway({ ...config, redis }), startGateway({ ...config, redis })])
    let requests = 0
    return { ...both[0], get: (path, init) => both[requests++ % 2].get(path, init) }
  }
  for (const part of [quotas, fairness, access]) part(start)
})
