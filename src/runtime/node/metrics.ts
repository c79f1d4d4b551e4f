/** Prometheus metrics. */
import { Counter, Gauge, Histogram, Registry } from 'prom-client'
import type { Metrics } from '../../platform/platform.js'

type Tally = (first: string, second?: string | number) => void

/** A counter for the cached path, where prom-client's hashing of labels would show: it is filled when scraped. */
function tally(registry: Registry, name: string, help: string, labelNames: [string, string?]): Tally {
  const counts = new Map<string, Map<string | number | undefined, number>>()
  const counter: Counter = new Counter({
    name,
    help,
    labelNames: labelNames as string[],
    registers: [registry],
    collect() {
      for (const [first, bySecond] of counts) {
        for (const [second, count] of bySecond)
          counter.labels(...(second === undefined ? [first] : [first, `${second}`])).inc(count)
      }
      counts.clear()
    },
  })
  return (first, second) => {
    let bySecond = counts.get(first)
    if (!bySecond) {
      bySecond = new Map()
      counts.set(first, bySecond)
    }
    bySecond.set(second, (bySecond.get(second) ?? 0) + 1)
  }
}

export function prometheusMetrics(): Metrics {
  const registry = new Registry()
  const registers = [registry]
  const requests = tally(registry, 'whois2rdap_requests_total', 'Requests answered.', ['route', 'status'])
  const cache = tally(registry, 'whois2rdap_cache_results_total', 'Lookups, by where the answer came from.', ['result'])
  const outcomes = tally(
    registry,
    'whois2rdap_upstream_queries_total',
    'WHOIS queries and RDAP requests, by outcome.',
    ['server', 'outcome'],
  )
  const unread = tally(
    registry,
    'whois2rdap_replies_not_understood_total',
    'Replies not understood: a layout may have changed.',
    ['server'],
  )
  const redisFailure = tally(registry, 'whois2rdap_redis_failures_total', 'Redis commands that failed.', ['use'])
  const latency = new Histogram({
    name: 'whois2rdap_upstream_duration_seconds',
    help: 'Time from connecting to the end of the reply.',
    labelNames: ['server'],
    buckets: [0.05, 0.1, 0.25, 0.5, 1, 2, 4, 8],
    registers,
  })
  const memory: Gauge = new Gauge({
    name: 'process_resident_memory_bytes',
    help: 'Resident memory.',
    registers,
    collect: () => memory.set(process.memoryUsage.rss()),
  })
  return {
    request: requests,
    cache,
    redisFailure,
    upstream(server, outcome, seconds) {
      outcomes(server, outcome)
      if (outcome === 'not-understood') unread(server)
      if (seconds !== undefined) latency.observe({ server }, seconds)
    },
    render: () => registry.metrics(),
  }
}
