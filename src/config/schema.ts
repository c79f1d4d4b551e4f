/** The validator of the whole configuration, from which `config.schema.json` is made too. */

import * as v from 'valibot'
import { ROLES } from '../../parsers/record.js'
import { parsePrefix } from '../../parsers/values/ip.js'
import { toLdhName } from '../../parsers/values/names.js'
import { parseUrl } from '../../parsers/values/url.js'
import { type Config, PRIVACY_MODES, PRIVATE_FIELDS, type PrivateRole } from './config.js'
import { definitionSchema } from './definition.js'
import { parseEndpoint } from './endpoint.js'
import { outboundSchema } from './outbound.js'
import {
  dictionary,
  filledList,
  flag,
  hostName,
  hostOrAll,
  integer,
  object,
  option,
  someOf,
  text,
  textThat,
} from './values.js'

export const PRIVATE_ROLES: PrivateRole[] = ROLES.filter((role) => role !== 'registrar' && role !== 'abuse')

/** A zone as people write it, with or without its leading dot. */
export function toZone(suffix: string): string | undefined {
  return toLdhName(suffix.replace(/^\./, ''))
}

function isUrl(url: string, scheme: RegExp): boolean {
  return parseUrl(url) !== undefined && scheme.test(url)
}

function switchable<T>(options: v.GenericSchema<T>): v.GenericSchema<boolean | T> {
  return v.union([flag, options], 'false or an object')
}

const zone = textThat((suffix) => toZone(suffix) !== undefined, 'a domain suffix such as "de" or "co.uk"')
const endpoint = textThat((value) => parseEndpoint(value) !== undefined, '"host" or "host:port"')
const webUrl = textThat((url) => isUrl(url, /^https?:\/\//i), 'an http or https URL')
const plainUrl = textThat(
  (url) => isUrl(url, /^https?:\/\/[^?#@/]+(\/[\w.~/-]*)?$/i),
  'an http or https URL with a plain path and no query',
)
const origin = textThat((url) => isUrl(url, /^https?:\/\/[^?#@/\\]+\/?$/i), 'an http or https URL with no path')
const mode = v.picklist(PRIVACY_MODES)
const fieldModes = someOf(PRIVATE_FIELDS, mode)
const MODE_OR_OBJECT = '"as-published", "obscure", "remove" or an object'

const cache = object({
  ttlSeconds: option('How long a record is fresh.', integer(0)),
  notFoundTtlSeconds: option('How long a 404, or a record with parts missing, is fresh.', integer(0)),
  staleSeconds: option('How long past its freshness a record may stand in for a failing registry.', integer(0)),
  maxBytes: option('The bound of the in-memory tier.', integer(1)),
})

function orFalse<T>(options: v.GenericSchema<T>): v.GenericSchema<T | false> {
  return v.union([v.literal(false), options], 'false or an object')
}

const windowSeconds = integer(1, 366 * 86_400)

const pacing = object({
  perSecond: option('Sustained queries a second.', v.pipe(v.number('a number'), v.gtValue(0, 'a number above 0'))),
  burst: option('Queries that may go at once after a quiet spell.', integer(1)),
  connections: option('Open connections.', integer(1)),
  queue: option('Queries that may wait for their turn.', integer(0)),
  quota: option(
    'At most so many queries in any such window, or false.',
    orFalse(object({ queries: integer(1), seconds: windowSeconds })),
  ),
  persons: option(
    'At most so many personal objects in any such window, at the registries that count them, or false.',
    orFalse(object({ count: integer(1), seconds: windowSeconds })),
  ),
})

const rateLimit = object({
  requests: option('Requests in each window, for one client address.', integer(1)),
  tokenRequests: option('Requests in each window, for one token.', integer(1)),
  seconds: option('The window.', integer(1, 86_400)),
})

const privacy = object({
  default: option('For all that no other setting names.', mode),
  fields: option('By field, in every role.', fieldModes),
  roles: option('By role, or by role and field.', someOf(PRIVATE_ROLES, v.union([mode, fieldModes], MODE_OR_OBJECT))),
})

/** RFC 8288 §3.3: the form of a registered relation type, or a URI. */
const RELATION_TYPE = /^(?:[a-z][a-z\d.-]*|[A-Za-z][A-Za-z\d+.-]*:(?:[\w.~:/?#[\]@!$&'()*+,;=-]|%[\dA-Fa-f]{2})+)$/

const notice = object({
  title: text,
  description: filledList(text),
  url: v.optional(webUrl),
  rel: option(
    'The relation type of the link to url, such as "terms-of-service". The default is "related".',
    textThat((rel) => RELATION_TYPE.test(rel), 'one relation type in lower case, such as "terms-of-service", or a URI'),
  ),
})

const front = object({
  zones: filledList(zone),
  server: endpoint,
  port43: hostName,
  notices: option('Shown on every answer and in /help.', v.array(notice, 'a list')),
})

export const configSchema: v.GenericSchema<Config> = object({
  $schema: v.optional(text),
  host: option('The address that serve listens on.', text),
  port: option('The port that serve listens on.', integer(0, 65_535)),
  tls: option('PEM files with which serve speaks HTTPS.', object({ cert: text, key: text })),
  baseUrl: option('The public URL for links, path prefix allowed.', plainUrl),
  servers: option('WHOIS servers by domain suffix, added to the built-in routes.', dictionary(zone, endpoint)),
  connectTo: option('Where to connect in place of a host, or of every host ("*").', dictionary(hostOrAll, endpoint)),
  outbound: option('The local address and the proxy for connections to registries.', outboundSchema),
  registries: option('Registry definitions, new or extending built-in ones.', v.array(definitionSchema, 'a list')),
  front: option("Makes the gateway one registry's own RDAP service.", front),
  timeoutMs: option('One deadline for a whole lookup.', integer(1, 600_000)),
  followReferrals: option(
    "Whether to ask the registrar for a thin registry's contacts, and about a renewal in doubt.",
    flag,
  ),
  nativeRdap: option("When a registry's own RDAP service is used.", v.picklist(['fallback', 'prefer', 'never'])),
  nativeRdapVia: option(
    'Whether the RDAP routes send the client to that service, or get its answer themselves.',
    v.picklist(['redirect', 'fetch']),
  ),
  rdapServers: option("RDAP services by domain suffix, added to IANA's.", dictionary(zone, plainUrl)),
  rdapConnectTo: option('The origin to ask in place of a host, or of every host ("*").', dictionary(hostOrAll, origin)),
  refreshTables: option("On Node, reloads IANA's bootstrap files daily.", flag),
  cache: option('The cache, or false.', switchable(cache)),
  pacing: option(
    'Limits by WHOIS or RDAP host ("*" for every host), or false.',
    switchable(dictionary(hostOrAll, pacing)),
  ),
  rateLimit: option('The limit for each client, or false.', switchable(rateLimit)),
  trustProxy: option(
    'Proxies whose forwarding headers count.',
    v.array(
      textThat((prefix) => parsePrefix(prefix) !== undefined, 'an IP address or prefix'),
      'a list of addresses or prefixes',
    ),
  ),
  redis: option(
    'The Redis or Valkey through which instances share cache, pacing and client limits.',
    textThat((url) => isUrl(url, /^rediss?:\/\//), 'a redis:// or rediss:// URL'),
  ),
  stateFile: option(
    'The file in which quotas, slow rates and back-off outlive the process, or false.',
    v.union([v.literal(false), text], 'false or the path of a file'),
  ),
  accessLog: option('Whether to log each request.', flag),
  privacy: option("What is shown of contacts' personal data.", v.union([mode, privacy], MODE_OR_OBJECT)),
  tokens: option(
    'Secrets that show unredacted records.',
    v.array(
      textThat((token) => /^[!-~]+$/.test(token), 'printable ASCII with no spaces'),
      'a list',
    ),
  ),
  requireToken: option('Closes everything but /healthz to clients with no token.', flag),
})
