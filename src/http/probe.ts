/** A summary as Prometheus metrics, in domain_exporter's terms. The Worker has no prom-client, so the text is made here. */
import { MAX_ECHO, type Summarised } from '../lookup/summary.js'
import { Problem } from '../problem.js'
import { hasDeletionStatus, noExpiryText } from '../summary/row.js'
import type { Summary } from '../summary/types.js'
import { cacheStatus } from './caching.js'
import { type HttpReply, PROMETHEUS_TEXT, textReply } from './reply.js'

const HELP = {
  domain_expiry_days: 'Whole days until the domain expires, negative once it has.',
  domain_probe_success: '1 if the lookup gave the expiry, or showed that there is none to give.',
  domain_probe_duration_seconds: 'How long the probe took.',
  domain_registered: '1 if the domain is registered, and 0 if it is not registered or is reserved.',
  domain_expiry_published: '1 if the registry gives an expiry date, and 0 if it publishes none.',
  domain_being_deleted: '1 if the domain has the status redemptionPeriod or pendingDelete.',
  domain_record_stale: '1 if the registry failed, and the values are from its last record.',
}

/** A gauge that is unknown is left out, since any number in its place would fire an alert or hide one. */
type Gauges = Partial<Record<keyof typeof HELP, number | boolean>>

const DIGEST_BYTES = 8

function isBeingDeleted(summary: Summary): boolean | undefined {
  if (hasDeletionStatus(summary)) return true
  // An answer that lost its expiry may have lost a status too.
  return summary.status.length > 0 && summary.noExpiryReason !== 'incomplete' ? false : undefined
}

function gaugesOf(summary: Summary | Problem): Gauges {
  if (summary instanceof Problem) return { domain_probe_success: false }
  const { isRegistered, daysLeft, noExpiryReason, source } = summary
  const isComplete = noExpiryReason !== 'incomplete'
  return {
    domain_expiry_days: daysLeft ?? undefined,
    domain_probe_success: isComplete,
    domain_registered: isRegistered,
    domain_expiry_published: isRegistered && isComplete ? daysLeft !== null : undefined,
    domain_being_deleted: isRegistered ? isBeingDeleted(summary) : undefined,
    domain_record_stale: source.isStale,
  }
}

/** A long text ends in a digest of the whole, so that two which start alike stay two series. */
async function bounded(text: string): Promise<string> {
  const characters = [...text]
  if (characters.length <= MAX_ECHO) return text
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)), 0, DIGEST_BYTES)
  const tail = `~${[...digest].map((byte) => byte.toString(16).padStart(2, '0')).join('')}`
  return characters.slice(0, MAX_ECHO - tail.length).join('') + tail
}

/** The target and not its registrable domain, which two targets may share. In `www.io`, the `www` is the name itself. */
async function labelOf(target: string, domain: string): Promise<string> {
  const label = await bounded(target.toLowerCase() === domain ? target : target.replace(/^www\./, ''))
  return label.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')
}

/** Prometheus skips a comment, and whoever opens the target's link sees why the probe failed. */
function reasonOf(summary: Summary | Problem): string {
  const reason =
    summary instanceof Problem
      ? `${summary.status}: ${summary.description}`
      : summary.noExpiryReason === 'incomplete' && noExpiryText(summary)
  return reason ? `# Failed. ${reason.replace(/\p{Cc}+/gu, ' ')}\n` : ''
}

/** Always a 200: Prometheus reads no metrics from any other status. */
export async function probeReply(
  target: string,
  { domain, summary, answered }: Summarised,
  seconds: number,
  headers: Record<string, string>,
): Promise<HttpReply> {
  const label = await labelOf(target, domain)
  const gauges: Gauges = { ...gaugesOf(summary), domain_probe_duration_seconds: seconds }
  const families = Object.entries(HELP).map(([name, help]) => {
    const value = gauges[name as keyof Gauges]
    if (value === undefined) return ''
    return `# HELP ${name} ${help}\n# TYPE ${name} gauge\n${name}{domain="${label}"} ${Number(value)}\n`
  })
  const reply = textReply(200, PROMETHEUS_TEXT, reasonOf(summary) + families.join(''), headers)
  if (answered?.cached) reply.headers['Cache-Status'] = cacheStatus(answered.cached)
  return reply
}
