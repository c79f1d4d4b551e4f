/** AFRINIC. It names a network's parent itself, and limits personal objects to 5,000 a day. */
import { rpslServer } from './rpsl-server.js'

export default rpslServer({ servers: ['whois.afrinic.net'], sparesPeople: true })
