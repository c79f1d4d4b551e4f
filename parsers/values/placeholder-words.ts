/** Whether a placeholder says more than that the value is withheld. */
import { memo } from './memo.js'

const WORDS = new Set(
  `a about above according applicable caché cachée confidentiel divulgué laws masqué oculto privado reach скрыто address admin all an and ano anonymous are ask at available based be by can com confidential contact
  contacts data details disclosed displayed domain due email eu find for form from gdpr has have hidden holder how id
  identified in individual information is it its link listed mail mask masked masking n name non not nymous obfuscated of
  omitted on opted or other output owner owning person personal please policy privacy private prive privee privé privée protect
  protected protection public publication publicly publié published purposes queried query rdap rdds reasons record
  redacted registrant registrar registry request restricted rights select send service server shown statutory subject
  tech technical the their this through to trading undisclosed upon use user using via visit web webbased who whois withheld
  enabled based e unmasked view see s`.split(/\s+/),
)
const LINK = /\S*[\p{L}\d]\.\p{L}{2}\S*/gu
const MAX_LENGTH = 400
const MAX_CACHED = 500

/** `nothing` more, or also a `link` or directions to where the value can be had, or other `words`. */
export type Rest = 'nothing' | 'link' | 'words'

export const restOf: (placeholder: string) => Rest = memo((placeholder) => {
  if (placeholder.length > MAX_LENGTH) return 'words'
  const unlinked = placeholder.replace(LINK, ' ')
  const words = unlinked.toLowerCase().match(/[\p{L}\d]+/gu) ?? []
  if (!words.every((word) => WORDS.has(word) || /^x+$/.test(word)))
    return /^please /i.test(placeholder) ? 'link' : 'words'
  return unlinked === placeholder ? 'nothing' : 'link'
}, MAX_CACHED)
