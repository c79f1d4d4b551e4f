/** A summary as Prometheus metrics, in domain_exporter's terms. The Worker has no prom-client, so the text is made here. */
import { isPartial, MAX_ECHO, type Summarised } from '../lookup/summary.js'
import { Problem } from '../problem.js'
import { hasConcern, nameserverNames, noExpiryText } from '../summary/row.js'
import type { Summary } from '../summary/types.js'
import { cacheStatus } from './caching.js'
import { type HttpReply, PROMETHEUS_TEXT, textReply } from './reply.js'

const HELP = {
  domain_expiry_days: 'Whole days until the domain expires, negative once it has.',
  domain_probe_success: '1 if the lookup gave the expiry, or showed that there is none to give.',
  domain_probe_duration_seconds: 'How long the probe took.',
  domain_registered: '1 if the domain is registered, and 0 if it is not registered or is reserved.',
  domain_expiry_published: '1 if the registry gives an expiry date, and 0 if it publishes none.',
  domain_being_deleted: '1 if the domain has the concern being-deleted.',
  domain_record_stale: '1 if the registry failed, and the values are from its last record.',
  domain_concern: '1 for each concern that the domain has besides its days left.',
  domain_info: 'Always 1. Its labels are the registrar and the name servers.',
}

/** A gauge that is unknown is left out, since any number in its place would fire an alert or hide one. */
type Gauges = Partial<Record<keyof typeof HELP, number | boolean>>

type Labels = Record<string, string>

const DIGEST_BYTES = 8
/** blackbox_exporter keeps as much back, for the response to reach Prometheus. */
const SCRAPE_MARGIN_MS = 500

/** The time for a lookup, and a little more for any answer at all, under `X-Prometheus-Scrape-Timeout-Seconds`. */
export function scrapeLimits(header: string | undefined): { timeoutMs: number; giveUpMs: number } | undefined {
  const ms = 1000 * Number(header)
  // A timer cannot count beyond 2^31 ms.
  if (!(ms > 0 && ms < 2 ** 31)) return undefined
  const margin = Math.min(SCRAPE_MARGIN_MS, ms / 4)
  return { timeoutMs: Math.floor(ms - margin), giveUpMs: ms - margin / 2 }
}

function isBeingDeleted(summary: Summary): boolean | undefined {
  if (hasConcern(summary, 'being-deleted')) return true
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

async function labelText(labels: Labels): Promise<string> {
  const pairs: string[] = []
  for (const [name, value] of Object.entries(labels))
    pairs.push(`${name}="${(await bounded(value)).replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`)
  return pairs.join(',')
}

/** The labels of the gauges that are always 1. A record with a part missing would pass for one that has changed. */
function seriesOf(summarised: Summarised): Partial<Record<keyof typeof HELP, Labels[]>> {
  const { summary } = summarised
  if (summary instanceof Problem || !summary.isRegistered) return {}
  const registrar = (summary.registrar.name ?? '').replace(/\p{Cc}+/gu, ' ')
  return {
    domain_concern: summary.concerns.map(({ code }) => ({ code })),
    domain_info: isPartial(summarised) ? [] : [{ registrar, nameservers: nameserverNames(summary).join(',') }],
  }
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
  summarised: Summarised,
  seconds: number,
  headers: Record<string, string>,
): Promise<HttpReply> {
  const { domain, summary, answered } = summarised
  // The target and not its registrable domain, which two targets may share. In `www.io`, the `www` is the name itself.
  const label = await labelText({ domain: target.toLowerCase() === domain ? target : target.replace(/^www\./, '') })
  const gauges: Gauges = { ...gaugesOf(summary), domain_probe_duration_seconds: seconds }
  const series = seriesOf(summarised)
  let text = reasonOf(summary)
  for (const [name, help] of Object.entries(HELP) as [keyof typeof HELP, string][]) {
    let samples = gauges[name] === undefined ? '' : `${name}{${label}} ${Number(gauges[name])}\n`
    for (const labels of series[name] ?? []) samples += `${name}{${label},${await labelText(labels)}} 1\n`
    if (samples) text += `# HELP ${name} ${help}\n# TYPE ${name} gauge\n${samples}`
  }
  const reply = textReply(200, PROMETHEUS_TEXT, text, headers)
  if (answered?.cached) reply.headers['Cache-Status'] = cacheStatus(answered.cached)
  return reply
}
