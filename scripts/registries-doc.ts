// Writes docs/registries.md from the routing tables, the registry files and their samples.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import type { RegistryDefinition } from '../parsers/domains/dialect/definition.js'
import { builtInRegistry } from '../parsers/domains/index.js'
import plain from '../parsers/domains/registries/plain.js'
import { toUnicodeName } from '../parsers/values/names.js'
import type { RdapDomain } from '../src/rdap/types.js'
import { allZones } from '../src/routing/iana.js'
import { COVERAGE, isChecked } from './tld-coverage.js'

const count = (tlds: string[]): string => tlds.length.toLocaleString('en')

const INTRODUCTION = `# Registries

This page lists the WHOIS server of each registry, and what the registry publishes. A translated answer names its server
in \`port43\`:

\`\`\`console
$ whois2rdap lookup shop.example --samples | jq -r .port43
whois.nic.example
\`\`\`

## How many TLDs are covered

The gateway knows a WHOIS server or an RDAP service for ${count(COVERAGE.served)} of the ${count(COVERAGE.all)} TLDs.
\`npm run docs\` writes this page, and takes the counts from the built-in tables.

| WHOIS server | RDAP service at IANA | TLDs |
| --- | --- | --- |
| Listed at IANA | No | ${count(COVERAGE.whoisOnlyAtIana)} |
| Not listed at IANA, but known to the gateway | No | ${count(COVERAGE.whoisOnlyUnlisted)} |
| Known | Yes | ${count(COVERAGE.both)} |
| None known | Yes | ${count(COVERAGE.rdapOnly)} |
| None known | No | ${COVERAGE.all.length - COVERAGE.served.length} |

The first two rows together are the ${count(COVERAGE.whoisOnly)} **WHOIS-only TLDs**.

- The second row is ${COVERAGE.whoisOnlyUnlisted.map((tld) => `.${tld}`).join(', ')}.
- ${count(COVERAGE.withUnlistedRdap)} WHOIS-only TLDs run an RDAP service that IANA does not list. The gateway [can use it](native-rdap.md#which-service).
- For ${count(COVERAGE.whoisOnlyUnchecked)} WHOIS-only TLDs, the parser was not checked against a recent reply.

## How to read the tables

The first table has the WHOIS-only TLDs. The second has every other zone whose server has a built-in
[definition](registry-definitions.md). A server with no definition is read by general rules, which detect its layout.

- **Server** is marked "U-labels" if the gateway sends it internationalised names in Unicode.
- **Publishes** lists the data in the project's sample replies for that registry. Many registries give no expiry date.
- **Also takes** lists the queries that the server accepts besides domain lookups. These come from the documentation of
  the registry or of its software, and few were checked against a recorded reply.
- **Checked** says whether the parser was checked against a record that this server gave in 2019 or later. If it was
  not, the layout comes from an older reply, or is assumed from the software that the registry runs.`

const PUBLISHED: [name: string, isIn: (domain: RdapDomain) => unknown][] = [
  ['created', ({ events }) => events?.some(({ eventAction }) => eventAction === 'registration')],
  ['expiry', ({ events }) => events?.some(({ eventAction }) => eventAction === 'expiration')],
  ['changed', ({ events }) => events?.some(({ eventAction }) => eventAction === 'last changed')],
  ['registrar', ({ entities }) => entities?.some(({ roles }) => roles?.includes('registrar'))],
  [
    'holder',
    ({ entities }) =>
      entities?.some(
        ({ roles, vcardArray }) =>
          roles?.includes('registrant') &&
          vcardArray?.[1].some(([name, , , value]) => (name === 'fn' || name === 'org') && value),
      ),
  ],
  ['name servers', ({ nameservers }) => nameservers],
  ['DNSSEC', ({ secureDNS }) => secureDNS],
]

function sampleDomains(host: string): RdapDomain[] {
  const folder = `samples/${host}`
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((file) => /^domain_.*(?<!\.arpa)\.json$/.test(file))
    .map((file) => JSON.parse(readFileSync(`${folder}/${file}`, 'utf8')) as RdapDomain)
    .filter(({ objectClassName }) => objectClassName === 'domain')
}

function row([zone, host]: [string, string], definition: RegistryDefinition | undefined): string {
  const own = sampleDomains(host)
  // The servers of plain.ts share no platform, so one's sample says nothing about another.
  const domains = own.length > 0 || definition === plain ? own : (definition?.servers.flatMap(sampleDomains) ?? [])
  const published = PUBLISHED.filter(([, isIn]) => domains.some(isIn)).map(([name]) => name)
  const queries = Object.keys(definition?.queries ?? {}).filter((kind) => kind !== 'domain')
  const unicode = toUnicodeName(zone)
  const cells = [
    unicode ? `.${zone} (${unicode})` : `.${zone}`,
    definition?.idn === 'u-label' ? `${host} (U-labels)` : host,
    published.join(', ') || (domains.length > 0 ? 'the name alone' : 'unknown'),
    queries.map((kind) => `\`${kind}\``).join(', '),
    isChecked(host) ? 'yes' : 'no',
  ]
  return `| ${cells.join(' | ')} |`
}

function table(title: string, zones: [string, string][]): string {
  const head = ['| Zone | Server | Publishes | Also takes | Checked |', '| --- | --- | --- | --- | --- |']
  return [
    `## ${title} (${zones.length})`,
    '',
    ...head,
    ...zones.map((zone) => row(zone, builtInRegistry(zone[1]))),
  ].join('\n')
}

export function registriesDoc(): string {
  const zones = allZones().sort(([a], [b]) => (a < b ? -1 : 1))
  const isWhoisOnly = ([zone]: [string, string]): boolean => COVERAGE.whoisOnly.includes(zone)
  const others = zones.filter((zone) => !isWhoisOnly(zone) && builtInRegistry(zone[1]))
  return `${[INTRODUCTION, table('WHOIS-only TLDs', zones.filter(isWhoisOnly)), table('Other zones', others)].join('\n\n')}\n`
}

if (process.argv[1] === import.meta.filename) writeFileSync('docs/registries.md', registriesDoc())
