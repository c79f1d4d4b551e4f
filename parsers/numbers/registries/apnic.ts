/** APNIC. Its replies also hold copies of the NIRs' records. */
import { rpslServer } from './rpsl-server.js'

export default rpslServer({ servers: ['whois.apnic.net'] })
