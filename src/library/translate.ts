/** The library's `translate`. */
import { LRUCache } from 'lru-cache'
import type { Config } from '../config/config.js'
import { toSettings } from '../config/settings.js'
import { type Translation, type Translator, translator } from '../translate/translate.js'

const translators = new LRUCache<string, Translator>({ max: 16 })

/** Empty for what JSON cannot hold, which the validator then names. */
function textOf(config: Config): string {
  try {
    return JSON.stringify(config)
  } catch {
    return ''
  }
}

/** Kept by the configuration's text, so that a caller may write it anew for each call, or change it between calls. */
function translatorFor(config: Config): Translator {
  const key = textOf(config)
  let known = translators.get(key)
  if (!known) {
    known = translator(toSettings(config))
    translators.set(key, known)
  }
  return known
}

export interface TranslateOptions {
  /** The WHOIS host that sent the reply. By default, the one that the query is routed to. */
  server?: string
  /** Adds the WHOIS text, and what each line became. */
  explain?: boolean
  /** When the reply was received, for the translation notice. By default, now. */
  receivedAt?: Date
  /** For its routes, registry definitions and privacy policy. Self links need its `baseUrl`. */
  config?: Config
}

/**
 * Turns a saved WHOIS reply into RDAP, with no network. `query` is a domain, an address or prefix, an AS number, a
 * handle, or an RDAP path such as `nameserver/ns1.shop.example`. A reply that is not understood gives status 502.
 */
export function translate(query: string, reply: Uint8Array | string, options: TranslateOptions = {}): Translation {
  const { config = {}, server, explain, receivedAt } = options
  return translatorFor(config)({ query, reply, server, explain, receivedAt })
}
