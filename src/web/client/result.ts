/** Lays out what the page shows below the box. */

import { count } from '../../count.js'
import type { RdapError, RdapNotice, RdapObject, RdapSearchResults, RdapTop } from '../../rdap/types.js'
import type { Received } from './ask.js'
import { type Child, el } from './dom.js'
import { jsonView } from './json.js'
import { gatewayUrl, lookupLink, webLink } from './links.js'
import { connect } from './marks.js'
import { originLine } from './origin.js'
import { NO_ANSWER, type Outcome, outcomeOf } from './outcomes.js'
import { callout, isWarning, linkOf, notes, section } from './parts.js'
import { repliesView } from './replies.js'
import { LEVEL_WORDS } from './statuses.js'
import { headline, objectSummary, resultsOf, searchSummary, titleOf } from './summary.js'
import { tabs } from './tabs.js'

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

function outcomeParts({ tone, title, meaning, isPassing }: Outcome, text: string, rest: Child[] = []): Child[] {
  return [callout(tone, title, meaning), ...rest, isPassing && el('p', 'action', lookupLink(text, 'Try again'))]
}

function lookupHeadline(subject: string): HTMLElement {
  return headline('Lookup', el('h2', '', subject))
}

function failureSummary(received: Received, text: string): Summary {
  const { status, path, native, registrable } = received
  // An error is always in the gateway's own words, whichever upstream caused it.
  const { title, description, notices } = received.answer as RdapTop & RdapError
  const outcome = outcomeOf(received)
  const subject = /^[a-z]+\/([^?]+)/.exec(path?.replace(/^autnum\//, '$&AS') ?? '')?.[1] ?? text
  const parts = outcomeParts(outcome, text, [
    section(
      `${status} ${title}`,
      description.map((reason) => el('p', '', reason)),
    ),
    registrable && el('p', 'action', lookupLink(registrable, `Look up ${registrable}`)),
    native && section("The registry's own RDAP service", el('p', '', webLink(native))),
    section('Notices', notes(notices, '$.notices')),
  ])
  return {
    parts: [lookupHeadline(subject), originLine(received), ...parts],
    status: `${subject}: ${outcome.title}. ${outcome.meaning}`,
  }
}

function warningsIn(object: RdapObject): RdapNotice[] {
  return [...(object.remarks ?? []).filter(isWarning), ...(object.entities ?? []).flatMap(warningsIn)]
}

function recordSummary(received: Received): Summary {
  const { base } = received
  const answer = received.record ?? received.answer
  const object = 'objectClassName' in answer ? answer : undefined
  const results = answer as RdapSearchResults
  const objects = object ? [object] : resultsOf(results).map(([, result]) => result)
  const title = object ? titleOf(object)[0] : count(objects.length, 'result')
  const [head, ...body] = object ? objectSummary(object, received) : searchSummary(results, title, base)
  const warnings = [...(answer.notices ?? []).filter(isWarning), ...objects.flatMap(warningsIn)]
  if (object?.status?.includes('reserved'))
    warnings.unshift({ title: 'Reserved, and not free', description: ['This is set aside or blocked.'] })
  const { concerns = [], warnings: sentences = [] } = received.summary ?? {}
  const told = new Set(warnings.flatMap(({ description }) => description))
  const alternate = object && linkOf(object, 'alternate')
  return {
    status: [
      `Found ${title}.`,
      ...concerns.map(({ text }) => text),
      ...warnings.map((warning) => `${warning.title}.`),
    ].join(' '),
    parts: [
      head,
      originLine(received),
      ...concerns.map(({ level, text }) => callout(LEVEL_WORDS[level][1], LEVEL_WORDS[level][0], text)),
      ...warnings.map((warning) => callout('warn', warning.title, ...warning.description)),
      ...sentences.map((sentence) => !told.has(sentence) && el('p', 'aside', sentence)),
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
    const pane = el('section', 'pane', el('div', 'summary', lookupHeadline(text), outcomeParts(NO_ANSWER, text)))
    return { status: `${NO_ANSWER.title}. ${NO_ANSWER.meaning}`, parts: [el('div', 'panes', pane)] }
  }
  const { answer, path, protocol } = received
  const { parts, status } = received.status === 200 ? recordSummary(received) : failureSummary(received, text)
  const replies = repliesView(received)
  // No WHOIS line went into a fetched answer, and the summary's paths are not those of the registry's JSON.
  const traced = protocol === 'rdap' ? undefined : replies
  const summary = el('div', 'summary', parts)
  const json = jsonView(answer, new Set([...(traced?.lines.values() ?? [])].flatMap(({ members }) => members)))
  const jsonPanel = el('div', 'code', copyButton(json), json)
  const url = path && el('span', 'path', 'RDAP ', webLink(gatewayUrl(path), `/${path}`))
  const bar = el('div', 'bar', tabs({ Summary: summary, JSON: jsonPanel }), url)
  const panes = el('div', 'panes', el('section', 'pane', bar, summary, jsonPanel), replies?.pane)
  if (traced) connect(panes, summary, json, traced)
  return { status, parts: [panes] }
}
