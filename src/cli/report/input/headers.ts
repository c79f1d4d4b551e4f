/** What a column's header says of its values. */

/**
 * `domain`: it is the word for a domain and no more. `site`: it may head the names, as "Website" and "Old domain" do.
 * `other`: its values are not the names, however they look.
 */
export type Heading = 'domain' | 'site' | 'other'

/** Accents are gone by the time these are tried, and `.` also matches a letter lost to a code page. */
const DOMAIN =
  'domains?|dom.nen?|dom.n|domaines?|dom.nios?|domini[o]?|domein(?:en)?|dom.n[ayer]|dom.ner|domeniu|verkkotunnus|alan ?ad.|ten mien|fqdn|' +
  'домен(?:ы|и|ное имя|не ім.я)?|имя домена|τομεας|ドメイン名?|域名|網域(?:名稱)?|도메인(?: ?이름|명)?|النطاق|דומיין'
const NAME = 'names?|namen|naam|navn|namn|nom|nombre|nome|nazwa|nazev|nama|nev|de|del|do|di|a'
const IS_DOMAIN = new RegExp(`^(?:(?:${NAME}) ?)*(?:${DOMAIN})(?: ?(?:${NAME}|s))*$`.normalize('NFC'), 'u')
const MENTIONS_SITE = new RegExp(
  `(?:^| )(?:${DOMAIN}|web ?(?:sites?|seiten?)?|sites?|sitio|sito|urls?|hosts?|host ?names?|homepage|zones?|сайт|网站|网址)(?: |$)`,
  'u',
)
const OTHER = new RegExp(
  'regist(?:rar|rant|ry|rador|reur|rator|rierungsstelle)|enregistrement|name ?server|mail|whois|регистратор|注册商|レジストラ|' +
    '(?:^| )(?:d?ns|mx|cname|servers?|serveurs?|servidor(?:es)?|provider|anbieter|proveedor|fournisseur|hosting|hoster|reseller|' +
    'vendor|supplier|company|firma|empresa|societe|organi[sz]ation|owner|holder|inhaber|contact|customer|client|kunde|account|' +
    'notes?|comments?|redirects?|forward(?:s|ing)?|version|file|tld|extension|suffix)(?: |$)',
  'u',
)

/** `domainName`, `DOMAIN_NAME` and `Domain name (IDN):` are all `domain name`. */
function plain(header: string): string {
  return header
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replace(/\([^()]*\)/g, ' ')
    .replace(/[^\p{L}\ufffd]+/gu, ' ')
    .trim()
}

export function headingOf(header: string): Heading | undefined {
  // `domain.example` and `mail@shop.example` are values.
  if (header.length > 60 || /@|\S\.\S/.test(header)) return undefined
  const text = plain(header)
  if (IS_DOMAIN.test(text)) return 'domain'
  const isSite = MENTIONS_SITE.test(text)
  // "Company website" is a site, but "Registrar URL" and "Domain owner" are not.
  const rest = isSite ? text.replace(/^(?:company|customer|client) /, '') : text
  return OTHER.test(rest) ? 'other' : isSite ? 'site' : undefined
}

export function isSameHeader(a: string, b: string): boolean {
  const fold = (text: string): string =>
    text
      .normalize('NFC')
      .toLowerCase()
      .replace(/[\s_-]+/g, '')
  return fold(a) === fold(b)
}
