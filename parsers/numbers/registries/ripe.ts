/** RIPE NCC. It refuses an address for the day after 1,000 personal objects, so none is fetched unasked. */
import { isEverything, readRange } from '../common/ranges.js'
import { elsewhere } from '../common/rirs.js'
import { rpsl } from '../layouts/rpsl.js'
import { isNetwork, sourceOf } from '../layouts/rpsl-objects.js'
import { personsWhere } from './persons.js'
import { lacksAutnum, rpslServer, withPeople } from './rpsl-server.js'

const banner = /^% This is the RIPE Database query service/
/** Without it the server sends Latin-1, which lacks most letters that `descr` and `remarks` may hold. */
const prefix = '--charset UTF-8 '

export default rpslServer({
  servers: ['whois.ripe.net'],
  // Of saved replies and earlier cache entries.
  encoding: 'iso-8859-1',
  signs: { banner, isOwn: (fields) => /^RIPE(?:-NONAUTH)?$/.test(sourceOf({ fields })) },
  layout: rpsl({
    banner,
    closing: /^% This query was served by/,
    mayLackAnswer(objects, query) {
      // With `-L` the widest network comes first.
      const networks = objects.filter(isNetwork)
      const isHierarchy = networks.length > 1 || networks.some(({ head }) => isEverything(readRange(head.value)))
      return query.type === 'ip' ? isHierarchy : lacksAutnum(objects, query)
    },
    placeholderNames: /^NON-RIPE-NCC-MANAGED-ADDRESS-BLOCK$/i,
    maintainers: /^RIPE-/i,
    // RIPE-NONAUTH holds routing policy for other regions' numbers, which anyone could once create.
    transfer: (object) => (sourceOf(object).endsWith('-NONAUTH') ? elsewhere(undefined) : undefined),
    maintainersHoldIn: 'RIPE',
    hasLegalCountry: true,
    nobody: /^DUMY-RIPE$/i,
  }),
  prefix,
  formerLine: (line) => withPeople(line.replace(prefix, '')),
  flags: '--no-personal ',
  // Every enclosing network, which gives the parent without a second query.
  addressFlags: '-L ',
  hasEnum: true,
  persons: personsWhere((type, hasAbuseMailbox) => type === 'person' || !hasAbuseMailbox),
})
