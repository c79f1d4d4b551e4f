/** The summary as JSON Schema. The compiler checks that it names each member of the types. */
import { CONCERN_LEVELS } from '../summary/concerns.js'
import type { Concern, NoExpiryReason, Summary, SummaryContact, SummaryFailure } from '../summary/types.js'

/** Every member is always there. Others are allowed, so that a later release can add some. */
function object<T>(properties: Record<keyof T, object>): object {
  return { type: 'object', required: Object.keys(properties), properties }
}

function of(type: string, description?: string): object {
  return { type, description }
}

function orNull(type: string, description?: string): object {
  return { type: [type, 'null'], description }
}

function among<T>(values: T[], description?: string): object {
  return { enum: values, description }
}

function list(items: object, description?: string): object {
  return { type: 'array', items, description }
}

function date(description?: string): object {
  return { ...orNull('string', description), format: 'date-time' }
}

const TEXT = orNull('string')
const CONTACT = { oneOf: [{ $ref: '#/components/schemas/SummaryContact' }, { type: 'null' }] }

export const SUMMARY_SCHEMAS = {
  Summary: object<Summary>({
    domain: of('string', 'The registrable domain, in A-labels'),
    domainUnicode: orNull('string', 'Its U-labels, if it is internationalised'),
    id: orNull('string', "The registry's identifier"),
    isRegistered: of('boolean'),
    state: among<Summary['state']>(
      ['registered', 'not-registered', 'reserved'],
      'A name that is not registered may still not be for sale',
    ),
    daysLeft: orNull(
      'integer',
      'Whole days until dates.expires, or dates.registrarExpires if the renewal is unpaid; rounded down',
    ),
    noExpiryReason: among<NoExpiryReason | null>(
      ['not-published', 'incomplete', 'not-registered', null],
      'Why daysLeft is null: the registry publishes no expiry, this answer lacks it, or the name is not registered',
    ),
    dates: object<Summary['dates']>({
      created: date(),
      updated: date(),
      expires: date("The registry's date, or the registrar's where the registry gives none"),
      registrarExpires: date(),
    }),
    status: list(of('string'), "In EPP's spelling: ok, clientTransferProhibited"),
    dnssec: object<Summary['dnssec']>({ signed: orNull('boolean') }),
    registrar: object<Summary['registrar']>({
      name: TEXT,
      ianaId: TEXT,
      url: TEXT,
      abuseEmail: TEXT,
      abusePhone: TEXT,
    }),
    nameservers: list(
      object<Summary['nameservers'][number]>({
        name: of('string'),
        ipv4: list(of('string')),
        ipv6: list(of('string')),
      }),
    ),
    contacts: object<Summary['contacts']>({ registrant: CONTACT, admin: CONTACT, tech: CONTACT, billing: CONTACT }),
    source: object<Summary['source']>({
      protocol: among<Summary['source']['protocol']>(
        ['whois', 'rdap', null],
        'Null, as server and fetchedAt are, where the gateway knew the answer by itself',
      ),
      server: TEXT,
      fetchedAt: date(),
      isStale: of('boolean', 'The registry failed just now, and this is its last record'),
    }),
    warnings: list(of('string'), 'Sentences on what the answer lacks, or why it needs care'),
    concerns: list(
      object<Concern>({
        code: among(Object.keys(CONCERN_LEVELS)),
        level: among([...new Set(Object.values(CONCERN_LEVELS))]),
        text: of('string'),
      }),
      'What is wrong with a registered name besides its days left, the most urgent first',
    ),
  }),
  SummaryContact: object<SummaryContact>({
    name: TEXT,
    organization: TEXT,
    email: TEXT,
    phone: TEXT,
    address: object<SummaryContact['address']>({
      street: TEXT,
      city: TEXT,
      state: TEXT,
      postalCode: TEXT,
      country: orNull('string', 'Its ISO 3166 code, or else its name'),
      text: orNull('string', 'The lines whose parts cannot be told apart'),
    }),
  }),
  SummaryFailure: {
    allOf: [
      { $ref: '#/components/schemas/Error' },
      object<SummaryFailure>({
        domain: of('string', 'The domain, or the text that was read as none'),
        error: of('string', 'What went wrong. It says nothing of whether the name is registered'),
        errorCode: of('integer'),
        title: of('string'),
      }),
    ],
  },
}
