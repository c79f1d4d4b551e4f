/** An operator's registry definitions: their validator, and how one extends a built-in one. */
import * as v from 'valibot'
import {
  ADDRESS_PARTS,
  DATE_ORDERS,
  FOLLOW_UP_KINDS,
  GROUPINGS,
  IDN_FORMS,
  LABEL_TARGETS,
  LAYOUTS,
  type LabelTarget,
  QUERY_KINDS,
  type RegistryDefinition,
} from '../../parsers/domains/dialect/definition.js'
import { builtInRegistry } from '../../parsers/domains/index.js'
import general from '../../parsers/domains/registries/general.js'
import { PHRASE_KINDS } from '../../parsers/messages/kinds.js'
import { ROLES, STATUS_KINDS, STATUSES } from '../../parsers/record.js'
import { fold } from '../../parsers/values/fold.js'
import type { OwnRegistry } from './config.js'
import { dictionary, filledList, hostName, object, option, someOf, text, textThat } from './values.js'

function succeeds(attempt: (value: string) => unknown): (value: string) => boolean {
  return (value) => {
    try {
      attempt(value)
      return true
    } catch {
      return false
    }
  }
}

const isOneLine = (line: string): boolean => !/\p{Cc}/u.test(line)
const template = textThat((line) => line.includes('{}') && isOneLine(line), 'one line with {} for the key')
const texts = v.array(text, 'a list')
const A_TARGET =
  'a field such as "expires", a role such as "registrant", or "ROLE.FIELD" (see docs/registry-definitions.md)'
const target = v.union(
  [v.picklist([...LABEL_TARGETS, 'built-in']), v.pipe(v.string(), v.regex(/^TODO/, A_TARGET))],
  A_TARGET,
) as v.GenericSchema<DraftedTarget>

/** A label that is left to the vocabulary, or is still to be filled in, is read as if it were not listed. */
export type DraftedTarget = LabelTarget | 'built-in' | `TODO${string}`

/** A definition that may still hold what `whois2rdap draft` left to do. */
export interface DraftedRegistry extends Omit<OwnRegistry, 'labels'> {
  labels?: Record<string, DraftedTarget>
  todo?: string[]
}

export const isUnfilled = (target: DraftedTarget): boolean => target.startsWith('TODO')

const isPlaced = (entry: [string, DraftedTarget]): entry is [string, LabelTarget] =>
  entry[1] !== 'built-in' && !isUnfilled(entry[1])

const unfilled = new WeakMap<RegistryDefinition, string[]>()

/** The labels that a configured definition has still to fill in. Their lines may pass for legal text. */
export const unfilledLabels = (definition: RegistryDefinition): string[] => unfilled.get(definition) ?? []

// Typed by key, so that a new member of a built-in definition cannot be forgotten here.
const entries: { [key in keyof Required<DraftedRegistry>]: v.GenericSchema<DraftedRegistry[key]> } = {
  servers: v.pipe(filledList(hostName), v.description('The WHOIS hosts that speak this dialect.')),
  extends: option(
    'The host of a built-in definition to start from.',
    textThat((host) => builtInRegistry(host) !== undefined, 'the host of a built-in domain registry'),
  ),
  checked: option(
    'Those of the servers whose reading was checked against a recorded reply.',
    v.array(hostName, 'a list'),
  ),
  noExpiry: option('Those of the servers whose registry publishes no expiry date.', v.array(hostName, 'a list')),
  queries: option('The line to send for each kind of query, with {} for the key.', someOf(QUERY_KINDS, template)),
  idn: option('The form in which an internationalised name is sent.', v.picklist(IDN_FORMS)),
  wildcard: option(
    'What the server wants after the start of a name to find all that start so.',
    textThat(isOneLine, 'text on one line'),
  ),
  followUps: option('Lines to send for what a reply gives only as a handle.', someOf(FOLLOW_UP_KINDS, template)),
  layout: option(
    'How a line parts its label from its value, or how "Label: value" lines are grouped.',
    v.picklist(LAYOUTS),
  ),
  grouping: option('How contacts are laid out. It is detected by default.', v.picklist(GROUPINGS)),
  unlabelled: option('The roles whose contacts are lines without labels.', v.array(v.picklist(ROLES), 'a list')),
  address: option(
    "The parts that an address's unlabelled lines stand for.",
    v.array(v.picklist(ADDRESS_PARTS), 'a list'),
  ),
  secondNumberIsFax: option("Whether a contact's second unlabelled number is its fax.", v.boolean('true or false')),
  encoding: option(
    'The encoding of replies that are not UTF-8.',
    textThat(
      succeeds((label) => new TextDecoder(label)),
      'an encoding such as "iso-8859-2"',
    ),
  ),
  lang: option(
    "The language of the contacts' local forms.",
    textThat(
      succeeds((tag) => Intl.getCanonicalLocales(tag)),
      'a language tag such as "ja"',
    ),
  ),
  timeZone: option(
    'The zone of times that state none.',
    textThat(
      succeeds((timeZone) => new Intl.DateTimeFormat('en', { timeZone })),
      'an IANA time zone such as "Europe/Rome"',
    ),
  ),
  dateOrder: option('How to read 04/06/2003.', v.picklist(DATE_ORDERS)),
  months: option('The months as dates spell them, January first.', v.pipe(texts, v.length(12, 'twelve names'))),
  labels: option('What each label or heading means.', dictionary(text, target)),
  statuses: option(
    "The registered statuses that each of the registry's words stands for.",
    dictionary(text, v.array(v.picklist(STATUSES), 'a list')),
  ),
  statusKinds: option(
    'The words that say that a domain is suspended or lapsing, that nothing is wrong, or that this is not sure.',
    someOf(STATUS_KINDS, texts),
  ),
  placeholders: option('Whole values that stand in for withheld contact data.', texts),
  phrases: option(
    'Whole lines that decide a reply with no record. {} is the key, and * any words.',
    someOf(PHRASE_KINDS, texts),
  ),
  closing: option('Phrases of which one follows every whole record.', texts),
  todo: option('Notes on what is left to do. They change no reading.', texts),
}

export const definitionSchema = object(entries) as v.GenericSchema<OwnRegistry>

/** Tables and phrases add to those of the built-in definition; any other member replaces its own. */
export function toDefinition(given: DraftedRegistry): RegistryDefinition {
  // Registries send composed accents, and some editors save them apart.
  const composed = JSON.stringify({ ...given, todo: undefined }).normalize('NFC')
  const { extends: host, ...own } = JSON.parse(composed) as DraftedRegistry
  const base: RegistryDefinition = (host && builtInRegistry(host)) || { ...general, queries: { domain: '{}' } }
  const phrases = PHRASE_KINDS.map((kind) => [kind, [...(base.phrases?.[kind] ?? []), ...(own.phrases?.[kind] ?? [])]])
  const redefined = new Set(
    Object.values(own.statusKinds ?? {})
      .flat()
      .map(fold),
  )
  const statusKinds = STATUS_KINDS.map((kind) => [
    kind,
    [
      ...(base.statusKinds?.[kind] ?? []).filter((word) => !redefined.has(fold(word))),
      ...(own.statusKinds?.[kind] ?? []),
    ],
  ])
  const labels = Object.entries(own.labels ?? {})
  const definition: RegistryDefinition = {
    ...base,
    ...own,
    queries: { ...base.queries, ...own.queries },
    followUps: base.followUps ? { ...base.followUps, ...own.followUps } : own.followUps,
    labels: { ...base.labels, ...Object.fromEntries(labels.filter(isPlaced)) },
    statuses: { ...base.statuses, ...own.statuses },
    statusKinds: Object.fromEntries(statusKinds),
    placeholders: [...(base.placeholders ?? []), ...(own.placeholders ?? [])],
    phrases: Object.fromEntries(phrases),
  }
  unfilled.set(
    definition,
    labels.flatMap(([label, target]) => (isUnfilled(target) ? label : [])),
  )
  return definition
}
