/** What the gateway itself has to say (RFC 9083 §4.3), and the help response (§7). */
import type { Settings } from '../config/settings.js'
import { link } from './common.js'
import type { RdapNotice, RdapResponse, RdapTop } from './types.js'

export function operatorNotices({ front }: Settings): RdapNotice[] {
  return (front?.notices ?? []).map(({ title, description, url, rel = 'related' }) => ({
    title,
    description,
    links: url === undefined ? undefined : [link(undefined, rel, url, 'text/html')],
  }))
}

let lastStamp = { second: Number.NaN, text: '' }

/** Formatting a date is slow, and a busy gateway formats the same second many times. */
function stamp(time: number): string {
  const second = Math.floor(time / 1000)
  if (second !== lastStamp.second) lastStamp = { second, text: `${new Date(time).toISOString().slice(0, 19)}Z` }
  return lastStamp.text
}

export function translationNotice(server: string, time: number): RdapNotice {
  return {
    title: 'Translated from WHOIS',
    description: [`whois2rdap translated this from the WHOIS reply of ${server} at ${stamp(time)}.`],
  }
}

/** `isVetted`: a privacy policy applies. */
export function fetchedNotice(url: string, time: number, isVetted: boolean): RdapNotice {
  const description = [`whois2rdap fetched this from ${url} at ${stamp(time)}.`]
  if (isVetted)
    description.push("It was rebuilt under this service's privacy policy, from the members that the policy can check.")
  return { title: "Fetched from the registry's RDAP service", description }
}

/** The body of a redirect. `cause` says why WHOIS gave no answer. */
export function toRedirect(url: string, cause: string | undefined): RdapResponse {
  const description = [...(cause ? [cause] : []), `The registry's own RDAP service answers this at ${url}`]
  return { rdapConformance: ['rdap_level_0'], notices: [{ title: 'Redirect', description }] }
}

export function staleNotice(cause: string, fetchedAt: number): RdapNotice {
  return {
    title: 'Stale answer',
    description: [`This is the record as it stood at ${stamp(fetchedAt)}. It may have changed since.`, cause],
  }
}

export function encodingNotice(server: string): RdapNotice {
  return {
    title: 'Encoding guessed',
    description: [
      `The bytes that ${server} sent fit neither UTF-8 nor that registry's encoding, so text beyond ASCII may be wrong.`,
    ],
  }
}

export function searchNotice(server: string): RdapNotice {
  return {
    title: 'Scope of the search',
    description: [`Only ${server} was searched. Other registries may have matches too.`],
  }
}

export function toHelp(settings: Settings, base: string): RdapTop {
  const { front, nativeRdap, nativeRdapVia } = settings
  const isFetching = nativeRdap !== 'never' && nativeRdapVia === 'fetch'
  const lookups = front
    ? '/domain/NAME, /nameserver/NAME, /entity/HANDLE'
    : '/domain/NAME, /nameserver/NAME, /entity/HANDLE, /ip/ADDRESS[/LENGTH], /autnum/NUMBER'
  const about: RdapNotice = {
    title: 'About this service',
    description: [
      front
        ? `RDAP for ${front.zones.join(', ')}, translated from ${front.server.host} by whois2rdap.`
        : `whois2rdap answers RDAP queries from each registry's WHOIS server${isFetching ? ' or its own RDAP service' : ''}.`,
      `Lookups: ${lookups}.`,
      'Searches, where the registry has them: /domains?name=, ?nsLdhName=, ?nsIp=; /nameservers?name=, ?ip=; /entities?fn=, ?handle=.',
      'For monitors: /summary/NAME gives a domain in short, and /probe?target=NAME as Prometheus metrics.',
      ...(front ? [] : ['Add server=HOST to name the registry.']),
      'Add whois2rdap_explain=1 to see what each line of the WHOIS reply became.',
      'A 404 means that the object does not exist or is reserved. A reply that is not understood is a 502.',
    ],
    links: [link(`${base}/help`, 'describedby', `${base}/openapi.json`, 'application/json')],
  }
  return {
    rdapConformance: [
      'rdap_level_0',
      'redacted',
      'rdap_objectTag_level_0',
      ...(front ? [] : ['cidr0', 'geofeed1', 'arin_originas0']),
      'whois2rdap',
    ],
    notices: [...operatorNotices(settings), about],
  }
}
