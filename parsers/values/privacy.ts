/** What registries print in place of a value. */

/** `empty`: there is no value. `removed`: there is one, withheld. `obscured`: what is shown is masked. */
export type Marker = 'empty' | 'removed' | 'obscured'

const EMPTY =
  /^(?:[-.,_/?\s]*|[([<]?(?:n\/a|n\.a\.|none|null|nil|undefined|unknown|not (?:available|applicable|provided|set|specified|defined|assigned|supported|used)(?: (?:from|by|at|in|for) (?:the |this )?(?:registry|registrar|tld))?|no (?:data|value)|empty)[)\]>.]?)$/i

const NUMBER_OR_CODE = /^(?:\+?\d[\d .-]*|[A-Z]{2})$/

const REMOVED_WORDS = new RegExp(
  `\\b(?:${[
    String.raw`(?:redacted|not disclosed|data protected)\b(?![.@-]\w)`,
    'redacted_for|non-public data|gdpr (?:masked|protected)|statutory masking|hidden upon',
    String.raw`please (?:query|ask|contact) the|query the (?:rdds|whois|rdap)|not (?:shown|published|displayed|public(?:ly)?)\b`,
    'personal data|(?:data|information|details?) (?:is |are )?(?:withheld|hidden|restricted|not available)',
    String.raw`(?:has|have) (?:opted|chosen|elected|requested) (?:to|not|out|that)\b|omitted from the whois`,
    String.raw`visit \S{1,80} for (?:the )?web[- ]?based whois`,
  ].join('|')})`,
  'i',
)

const REMOVED_VALUE =
  /^(?:[([<* ]{0,4}(?:hidden|private|withheld|undisclosed|protected|restricted|masked|confidential|anonymous|ano nymous|private person|privacy|gdpr|not for publication|non[- ]?publi[cé]|data not disclosed|priv[eé]e?|privado|confidentiel|masqu[eé]|non divulgu[eé]|oculto|скрыто)[)\]>!*. ]{0,4}$|(?:[*x#•●]{3}[*x#•● ]*|\*+n\/a\*+)$|obfuscated whois)/i

/** A mask with a hint on how to see the value, or a word in Japanese, Chinese or Korean, which have no spaces to go by. */
const REMOVED_OTHERWISE =
  /^(?:[*#•●]{3}|x{4})[*#•●x ]*(?:[([:,–-] ?\S+ \S|[([]?(?:https?:|www\.|see |visit |please ))|非表示|非公開|不公[開开]|已[隐隱]藏|비공개/i

const RELAY_ADDRESS =
  /@[^@]{0,60}(?:privacy|proxy|whoisguard|protect|anonymi[sz]e|gdpr|masked|redacted|o-w-o\.info|contact\.gandi\.net|privatewho|private-whois|whoistrustee)/i

const PRIVACY_SERVICE =
  /\b(?:by proxy|whois ?(?:guard|privacy|proxy|protect|agent|shield|trustee)|privacy ?(?:protect|service|guardian|dotlink|inc\b|ltd\b|llc\b)|(?:contact|perfect|domain|super) privacy|withheld for privacy|proxy (?:protection|service)|(?:identity|domain) protect|private (?:by design|registration|whois)|registration private|on behalf of \S{1,253} owner|protection of private person|whois ?(?:secure|id ?(?:protect|shield)|not there)|(?:id|domain) shield|shield whois|protected domain services|private ?(?:name services|registry)|privacy (?:id ?#|hero|administrator|provider)|anonymi[sz]e,? inc)|公開代行|[隐隱]私保[护護]/i

/** How a value falls short of being the real one; undefined if it does not. */
export function markerOf(value: string): Marker | undefined {
  if (value.length > 1 && NUMBER_OR_CODE.test(value)) return undefined
  if (EMPTY.test(value)) return 'empty'
  if (REMOVED_VALUE.test(value) || (value.length > 7 && REMOVED_WORDS.test(value))) return 'removed'
  if (REMOVED_OTHERWISE.test(value)) return 'removed'
  if (value.includes('**')) return /[\p{L}\p{N}]/u.test(value) ? 'obscured' : 'removed'
  return value.includes('@') && RELAY_ADDRESS.test(value) ? 'obscured' : undefined
}

/** Whether a name is that of a service that stands in for the real holder. */
export function isPrivacyService(name: string): boolean {
  return PRIVACY_SERVICE.test(name)
}
