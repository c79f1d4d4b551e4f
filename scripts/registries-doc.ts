// Writes docs/registries.md from the routing tables, the registry files and their samples.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import type { RegistryDefinition } from '../parsers/domains/dialect/definition.js'
import { builtInRegistry } from '../parsers/domains/index.js'
import plain from '../parsers/domains/registries/plain.js'
import { toUnicodeName } from '../parsers/values/names.js'
import type { RdapDomain } from '../src/rdap/types.js'
import { allZones } from '../src/routing/iana.js'
import { BUILT_IN_SERVICES } from '../src/routing/services.js'

const INTRODUCTION = `# Registries

Made by \`npm run docs\`. It lists every TLD that has a WHOIS server and no RDAP service at IANA, and every other zone
whose server has a registry file. Any other server is read by the general reader.

- **Server** is marked "U-labels" where an internationalised name is sent in that form.
- **Publishes** is what the registry file's samples show. Many registries give no expiry date.
- **Also takes** lists the queries besides domain lookups. They come from registries' documentation or their platform's,
  and few were checked against a recorded reply.
- **Checked** says whether the parser was checked against a record that this server gave in 2019 or later. Where it was
  not, the layout is that of an older reply, or is assumed from the registry's platform.`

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
    definition?.checked?.includes(host) ? 'yes' : 'no',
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
  const isWhoisOnly = ([zone]: [string, string]): boolean =>
    !zone.includes('.') && !BUILT_IN_SERVICES.forZone(zone)?.listed
  const others = zones.filter((zone) => !isWhoisOnly(zone) && builtInRegistry(zone[1]))
  return `${[INTRODUCTION, table('WHOIS-only TLDs', zones.filter(isWhoisOnly)), table('Other zones', others)].join('\n\n')}\n`
}

if (process.argv[1] === import.meta.filename) writeFileSync('docs/registries.md', registriesDoc())
