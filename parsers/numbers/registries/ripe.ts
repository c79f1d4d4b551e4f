/** RIPE NCC. It refuses an address for the day after 1,000 personal objects, so none is fetched unasked. */
import { rpslServer } from './rpsl-server.js'

export default rpslServer({
  servers: ['whois.ripe.net'],
  flags: '--no-personal ',
  // Every enclosing network, which gives the parent without a second query.
  addressFlags: '-L ',
  hasEnum: true,
  sparesPeople: true,
})
