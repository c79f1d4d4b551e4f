/** How drafts made from the built-in registries' samples compare with those registries' own files. */
import { describe, expect, test } from 'vitest'
import { compileDialect } from '../../parsers/domains/dialect/dialect.js'
import { domainParser } from '../../parsers/domains/index.js'
import { labelLines } from '../../parsers/domains/layouts/labelling.js'
import { toLines } from '../../parsers/domains/layouts/lines.js'
import { REGISTRIES } from '../../parsers/domains/registries/index.js'
import { draftConfig } from '../../src/draft/draft.js'
import { SAMPLES } from '../support/samples.js'
import { queryOf, readerOf } from './support.js'

function factsOf(reading) {
  const { name, nameservers = [], events = [] } = reading.record ?? {}
  return {
    name,
    nameservers: nameservers.map((host) => host.name).join() || undefined,
    expiry: events.find(({ action }) => action === 'expiration')?.date,
  }
}

/** Each of a registry's servers is drafted from its own samples alone. `change` may alter the draft or the replies. */
function compare(change: { reply?; definition? } = {}) {
  return REGISTRIES.map((registry) => {
    const pairs = registry.servers.flatMap((server) => {
      const samples = SAMPLES.filter((sample) => sample.server === server)
      const files = samples.map((sample) => ({ ...sample, reply: change.reply?.(sample, registry) ?? sample.reply }))
      const config = draftConfig(files, { server })
      const definition = 'registries' in config ? config.registries[0] : { servers: [server] }
      const read = readerOf({ registries: [change.definition?.(definition, registry) ?? definition] }, server)
      return samples.flatMap(({ query: path, reply }, at) => {
        const query = queryOf(path)
        if (query.type !== 'domain') return []
        const [own, got] = [domainParser(server).read(reply, query), read(files[at].reply, query)]
        return { own: factsOf(own), got: factsOf(got), outcomes: [own.outcome, got.outcome] }
      })
    })
    return { server: registry.servers[0], pairs }
  })
}

type Compared = ReturnType<typeof compare>
const FACTS = ['name', 'nameservers', 'expiry']

const differing = (compared: Compared, facts = FACTS) =>
  compared.filter(({ pairs }) => pairs.some(({ own, got }) => facts.some((fact) => own[fact] !== got[fact])))
const wrong = (compared: Compared, facts = FACTS) =>
  compared.filter(({ pairs }) =>
    pairs.some(({ own, got }) => facts.some((fact) => got[fact] && own[fact] !== got[fact])),
  )
const servers = (compared: Compared) => compared.map(({ server }) => server)

describe('once the operator has added the time zone', () => {
  const compared = compare({ definition: (definition, { timeZone }) => ({ ...definition, timeZone }) })

  test('nine drafts in ten read the name, name servers and expiry as the built-in file does', () => {
    expect(compared.filter(({ pairs }) => !pairs.some(({ own }) => own.name))).toEqual([])
    expect(1 - differing(compared).length / REGISTRIES.length).toBeGreaterThanOrEqual(0.9)
  })

  test('the others lack only the expiry', () => {
    expect(servers(differing(compared, ['name', 'nameservers']))).toEqual([])
    expect(servers(differing(compared))).toEqual([
      // No sample has a day over 12.
      'whois.nic.es',
      'whois.dot.tk',
      'whois.hkirc.hk',
      'whois.isoc.org.il',
      'whois.nic.im',
      // The expiry is under a Japanese label.
      'whois.jprs.jp',
      // No sample has a day over 12.
      'whois.dns.pt',
    ])
  })

  test('no draft reads a wrong value, or denies a name that the built-in file does not', () => {
    expect(servers(wrong(compared))).toEqual([])
    const outcomes = compared.flatMap(({ pairs }) => pairs.map((pair) => pair.outcomes))
    expect(outcomes.filter(([own, got]) => ['not-found', 'reserved'].includes(got) && own !== got)).toEqual([])
  })
})

describe('as printed, with no time zone', () => {
  const compared = compare()

  test('an expiry differs only in lacking its time', () => {
    const dayOf = (date?: string) => `${date?.slice(0, 10)}T00:00:00Z`
    const pairs = compared.flatMap((registry) => registry.pairs).filter(({ got }) => got.expiry)
    expect(pairs.filter(({ own, got }) => ![own.expiry, dayOf(own.expiry)].includes(got.expiry))).toEqual([])
    expect(1 - differing(compared).length / REGISTRIES.length).toBeGreaterThanOrEqual(0.85)
  })
})

describe('with every label in a language that the vocabulary lacks', () => {
  const rot13 = (label: string) =>
    label.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) + (/[a-m]/i.test(letter) ? 13 : -13)))

  function disguised({ server, reply }, registry) {
    const text = domainParser(server).decode(reply)
    const lines = text.split('\n')
    for (const { number, label, meaning } of labelLines(toLines(text, 1000) ?? [], compileDialect(registry)))
      if (meaning) lines[number] = lines[number].replace(label, rot13)
    return Buffer.from(lines.join('\n'))
  }

  const compared = compare({ reply: disguised })

  test('nine drafts in ten find the name servers by their values, and none a wrong name or server', () => {
    expect(1 - differing(compared, ['nameservers']).length / REGISTRIES.length).toBeGreaterThanOrEqual(0.9)
    expect(servers(wrong(compared, ['name', 'nameservers']))).toEqual([])
  })
})

test('listing the labels that the vocabulary knows changes no reading', () => {
  for (const server of ['whois.nic.it', 'whois.nic.cz', 'whois.nic.fr', 'whois.norid.no', 'whois.nic.us', 'whois.ua']) {
    const files = SAMPLES.filter((sample) => sample.server === server)
    const config = draftConfig(files, { server })
    const [listed, bare] = [config, { registries: [{ servers: [server] }] }].map((each) => readerOf(each, server))
    for (const { query, reply } of files) expect(listed(reply, queryOf(query))).toEqual(bare(reply, queryOf(query)))
  }
})
