/** Countries, by code or by name. */

import { memo } from './memo.js'

const MAX_CACHED = 1000

const CODES = new Set(
  `AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT BV BW BY BZ CA CC
  CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER ES ET FI FJ FK FM FO FR GA GB GD
  GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP KE KG KH
  KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ MR MS MT MU MV MW
  MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RS RU RW SA SB SC
  SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW TZ UA UG UM US UY
  UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM ZW`.split(/\s+/),
)

/** Names that registries use and Unicode's English data does not, such as a country's own. */
const OTHER_NAMES = {
  US: 'USA|United States of America|Etats-Unis|Estados Unidos|Estados Unidos de America',
  GB: 'UK|Great Britain|England|Scotland|Wales|United Kingdom of Great Britain and Northern Ireland',
  RU: 'Russian Federation|Россия|Российская Федерация',
  KR: 'Korea|Republic of Korea|Korea, Republic of|대한민국',
  CZ: 'Czech Republic|Česko|Česká republika',
  NL: 'The Netherlands|Nederland|Pays-Bas',
  DE: 'Deutschland|Allemagne|Alemania',
  AT: 'Österreich',
  CH: 'Schweiz|Suisse|Svizzera',
  BR: 'Brasil',
  ES: 'España',
  IT: 'Italia',
  TR: 'Turkey|Türkiye',
  HK: 'Hong Kong',
  MO: 'Macao|Macau',
  IR: 'Iran, Islamic Republic of',
  VN: 'Viet Nam',
  CI: 'Ivory Coast',
  BN: 'Brunei Darussalam',
  TN: 'Tunisie',
  MM: 'Myanmar',
  BE: 'België|Belgique',
  BG: 'България',
  BY: 'Беларусь',
  CN: '中国',
  DK: 'Danmark',
  DZ: 'Algérie',
  EE: 'Eesti',
  FI: 'Suomi',
  HR: 'Hrvatska',
  HU: 'Magyarország',
  IS: 'Ísland',
  JP: '日本',
  KZ: 'Казахстан',
  LT: 'Lietuva',
  LV: 'Latvija',
  MA: 'Maroc',
  NC: 'Nouvelle-Calédonie',
  NO: 'Norge',
  PF: 'Polynésie française',
  PL: 'Polska',
  RS: 'Srbija|Србија',
  SE: 'Sverige',
  SI: 'Slovenija',
  SK: 'Slovensko',
  TW: '台灣|臺灣',
  UA: 'Україна|Украина',
}

const fold = (name: string) =>
  name.normalize('NFD').toLowerCase().replace('(the)', '').replaceAll('&', 'and').replace(/\P{L}/gu, '')

let byName: Map<string, string> | undefined

function indexNames(): Map<string, string> {
  const english = new Intl.DisplayNames('en', { type: 'region' })
  const names = new Map([...CODES].map((cc) => [fold(english.of(cc) ?? cc), cc]))
  for (const [cc, others] of Object.entries(OTHER_NAMES))
    for (const name of others.split('|')) names.set(fold(name), cc)
  return names
}

/** The English name may be followed by the same in another script. */
const codeOfName = memo((name): string | undefined => {
  byName ??= indexNames()
  const folded = fold(name)
  return byName.get(folded) ?? byName.get(folded.replace(/[^a-z]/g, ''))
}, MAX_CACHED)

/** The ISO 3166-1 alpha-2 code of `de`, `Germany`, `Germany (DE)`, `DE (GERMANY)` or `Deutschland/Germany`; undefined for any other text. */
export function countryCode(text: string): string | undefined {
  if (text.length === 2 && CODES.has(text)) return text
  if (text.length > 64) return undefined
  const code = (/^[a-z]{2}$/i.test(text) ? text : /\(([A-Z]{2})\)$/.exec(text)?.[1])?.toUpperCase()
  if (code !== undefined) return CODES.has(code) ? code : code === 'UK' ? 'GB' : undefined
  if (/[\d@]/.test(text)) return undefined
  const [, leading, name] = /^([A-Z]{2}) \((.+)\)$/.exec(text) ?? []
  if (leading && name) return CODES.has(leading) && (codeOfName(name) ?? leading) === leading ? leading : undefined
  const [first, ...others] = text.split('/').map((part) => codeOfName(part))
  return others.every((cc) => cc === first) ? first : undefined
}
