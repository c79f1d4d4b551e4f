import type { RdapService } from './service.js'

/** CoCCA's software, of .ke, .ng and many more. It answers 200 for a prohibited name, with an empty domain. */
export default {
  reservation({ notices, variants }) {
    const title = /"([^"]{0,100}(?:prohibited string|cannot be registered)[^"]{0,100})"/i.exec(
      JSON.stringify(notices ?? ''),
    )
    return title?.[1] ?? /restricted[_ ]registration/i.exec(JSON.stringify(variants ?? ''))?.[0]
  },
} satisfies RdapService
