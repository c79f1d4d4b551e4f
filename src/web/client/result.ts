/** Lays out what the page shows below the box. */
import type { RdapNotice, RdapObject, RdapSearchResults, RdapTop } from '../../rdap/types.js'
import type { Received } from './ask.js'
import { count } from './dates.js'
import { type Child, el } from './dom.js'
import { jsonView } from './json.js'
import { gatewayUrl, lookupLink, webLink } from './links.js'
import { connect } from './marks.js'
import { NO_ANSWER, type Outcome, outcomeOf } from './outcomes.js'
import { callout, isWarning, linkOf, notes, section } from './parts.js'
import { headline, objectSummary, resultsOf, searchSummary, titleOf } from './summary.js'
import { tabs } from './tabs.js'
import { whoisView } from './whois.js'

export interface View {
  parts: HTMLElement[]
  /** For a screen reader. */
  status: string
}

interface Summary {
  parts: Child[]
  status: string
}

export function loadingView(text: string): View {
  const status = `Looking up ${text}…`
  return {
    status,
    parts: [el('div', 'loading', el('p', '', status), el('p', 'aside', 'A registry can take a few seconds.'))],
  }
}

function outcomeParts(
  { tone, title, meaning, isPassing }: Outcome,
  subject: string,
  text: string,
  rest: Child[] = [],
): Child[] {
  return [
    headline('Lookup', el('h2', '', subject)),
    callout(tone, title, meaning),
    ...rest,
    isPassing && el('p', 'action', lookupLink(text, 'Try again')),
  ]
}

/** A redirect's notice gives its cause, if it has one, and then its target, which gets a link of its own. */
function redirectReasons({ notices }: RdapTop): string[] {
  const causes = notices?.[0]?.description.slice(0, -1) ?? []
  return causes.length > 0 ? causes : ['This gateway has no WHOIS server to ask, or is set to prefer RDAP.']
}

function failureSummary(received: Received, text: string): Summary {
  const { answer, status, path, native, registrable } = received
  const outcome = outcomeOf(received)
  const reasons = 'description' in answer ? answer.description : redirectReasons(answer)
  const subject = /^[a-z]+\/([^?]+)/.exec(path?.replace(/^autnum\//, '$&AS') ?? '')?.[1] ?? text
  const parts = outcomeParts(outcome, subject, text, [
    section(
      'title' in answer ? `${status} ${answer.title}` : 'Why',
      reasons.map((reason) => el('p', '', reason)),
    ),
    registrable && el('p', 'action', lookupLink(registrable, `Look up ${registrable}`)),
    native && section("The registry's own RDAP service", el('p', '', webLink(native))),
    status !== 302 && section('Notices', notes(answer.notices, '$.notices')),
  ])
  return { parts, status: `${subject}: ${outcome.title}. ${outcome.meaning}` }
}

function warningsIn(object: RdapObject): RdapNotice[] {
  return [...(object.remarks ?? []).filter(isWarning), ...(object.entities ?? []).flatMap(warningsIn)]
}

function recordSummary({ answer, base }: Received): Summary {
  const object = 'objectClassName' in answer ? answer : undefined
  const results = answer as RdapSearchResults
  const objects = object ? [object] : resultsOf(results).map(([, result]) => result)
  const title = object ? titleOf(object)[0] : count(objects.length, 'result')
  const [head, ...body] = object ? objectSummary(object, base) : searchSummary(results, title, base)
  const warnings = [...(answer.notices ?? []).filter(isWarning), ...objects.flatMap(warningsIn)]
  if (object?.status?.includes('reserved'))
    warnings.unshift({ title: 'Reserved, and not free', description: ['This is set aside or blocked.'] })
  const alternate = object && linkOf(object, 'alternate')
  return {
    status: [`Found ${title}`, ...warnings.map((warning) => warning.title), ''].join('. ').trim(),
    parts: [
      head,
      ...warnings.map((warning) => callout('warn', warning.title, ...warning.description)),
      ...body,
      alternate && section("The registry's own RDAP service", el('p', '', webLink(alternate))),
      section('Notices', notes(answer.notices, '$.notices')),
    ],
  }
}

function copyButton(json: HTMLElement): Child {
  // Browsers give the clipboard to secure origins only.
  if (!navigator.clipboard) return undefined
  const button = el('button', 'copy', 'Copy')
  button.addEventListener('click', async () => {
    button.textContent = await navigator.clipboard.writeText(json.textContent ?? '').then(
      () => 'Copied',
      () => 'Not copied',
    )
  })
  return button
}

export function resultView(received: Received | undefined, text: string): View {
  if (!received) {
    const pane = el('section', 'pane', el('div', 'summary', outcomeParts(NO_ANSWER, text, text)))
    return { status: `${NO_ANSWER.title}. ${NO_ANSWER.meaning}`, parts: [el('div', 'panes', pane)] }
  }
  const { answer, path, explanation } = received
  const { parts, status } = received.status === 200 ? recordSummary(received) : failureSummary(received, text)
  const whois =
    explanation && (explanation.withheld || explanation.replies.length > 0) ? whoisView(explanation) : undefined
  const summary = el('div', 'summary', parts)
  const json = jsonView(answer, new Set([...(whois?.lines.values() ?? [])].flatMap(({ members }) => members)))
  const jsonPanel = el('div', 'code', copyButton(json), json)
  const url = path && el('span', 'path', 'RDAP ', webLink(gatewayUrl(path), `/${path}`))
  const bar = el('div', 'bar', tabs({ Summary: summary, JSON: jsonPanel }), url)
  const panes = el('div', 'panes', el('section', 'pane', bar, summary, jsonPanel), whois?.pane)
  if (whois) connect(panes, summary, json, whois)
  return { status, parts: [panes] }
}
