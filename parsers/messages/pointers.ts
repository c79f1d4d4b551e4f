/** Whether an absence points to another server, which may well have the record. It goes by what is named, in any language. */
import { endsInTld } from '../values/hosts.js'

/** A host name or an address, with what makes a URL, a port or a mailbox of it. */
const MENTION =
  /(?<![\w.@/-])(?:([a-z]{3,6}):\/\/)?((?:[a-z\d-]{1,63}\.){1,8}[a-z][a-z\d-]{1,62}|\d{1,3}(?:\.\d{1,3}){3})(?![\w@-])(:\d{1,5})?(\/\S*)?/g
const OF_LOOKUPS = /(?:^|[.-])(?:r?whois|rdap)[\w-]*\.[\w-]+\.|^(?:r?whois|rdap)\./
/** What stands just before a server that the client should turn to. */
const SENT_TO =
  /(?:\b(?:try|ask|query|consult|use|refer(?:ral|red)?|(?:re)?direct(?:ed)?|moved|connect|server|authoritative|(?:served|handled|held|hosted|managed|maintained|delegated|found|available|queries|lookups?) (?:by|at|on|to|via))\b(?: (?:again|please|it|the|our|new|its|your|query|whois|rdap|server|service|host|is|at|on|to|with))*|referralserver| -h)[ :=<"'(>]*$/
/** Labels that do not say whose a host is. */
const COMMON_LABEL = /^(?:r?whois|rdap|nic|registry|www|com?|net|org?)$/
const INSTEAD = /\b(?:instead|elsewhere|moved|try|(?:other|another) (?:server|registry))\b/
/** A server that names itself, perhaps by another of its names, in a line that asks nothing of the client. */
const OF_ITSELF =
  /^(?!.*\b(?:please|try|ask|instead|not)\b).*(?:\b(?:this is|welcome|version|copyright|accepts)\b|%rwhois|\(c\)|©)/
const OF_USAGE = /-h \S+ (?:help|x{3})/
const OF_OTHERS = /\b(?:for|about|on) (?:all |any )?other (?:domains|tlds|zones|names)\b/
const UNNAMED =
  /\b(?:try|ask|query|consult|use|check|see|refer to|held (?:by|at)|served by|managed by)(?: \w+){0,2} (?:another|other|a different|appropriate|responsible|respective|relevant|authoritative)(?: \w+)? (?:server|registry|whois)\b|\btry elsewhere/
const SIGN =
  /[a-z\d]\.[a-z\d]|\b(?:other|another|different|appropriate|responsible|respective|relevant|authoritative|elsewhere)\b/
/** A longer line is legal text, of which only the opening is read. */
const MAX_LINE = 400

export interface Asked {
  key: string
  /** The names of the server that answered. */
  own: string[]
  /** Servers that an absence may list for other kinds of query. */
  listed: string[]
}

interface Mention {
  host: string
  scheme?: string
  port?: string
  path?: string
  /** The words before it. */
  lead: string
  line: string
}

/** Most links are to terms, to a page on which to register the name, or to the registry's own form. */
function isLinkAway({ host, path = '', line }: Mention, { own }: Asked): boolean {
  if (!OF_LOOKUPS.test(host) || own.includes(host)) return /\binstead\b/.test(line)
  const owners = host
    .split('.')
    .slice(0, -1)
    .filter((label) => !COMMON_LABEL.test(label))
  const isOfAnother = owners.length > 0 && !own.some((name) => owners.some((label) => name.includes(label)))
  return INSTEAD.test(line) || path.includes('/domain/') || (isOfAnother && /^\W*(?:rdap|whois)?\W*$/.test(path))
}

/** Legal text names its registry as "Nic.br" does, with two labels. A host with more is named for a reason. */
function isHostAway({ host, scheme, port, lead, line }: Mention, { key, own, listed }: Asked): boolean {
  // An internationalised name may be echoed in any encoding, of which only the zone is sure.
  const zone = key.includes('xn--') ? key.slice(key.indexOf('.')) : `.${key}`
  const isEcho =
    `.${key}.`.includes(`.${host}.`) || key.startsWith(host) || (host.endsWith(zone) && !OF_LOOKUPS.test(host))
  const isVersion = /\d$/.test(host) && lead.endsWith('server ')
  if (isEcho || isVersion || own.includes(host) || OF_ITSELF.test(line) || OF_USAGE.test(line)) return false
  if (scheme?.endsWith('whois') || port === ':43' || SENT_TO.test(lead) || /\binstead\b|\bport 43\b/.test(line))
    return true
  const [first, , third] = host.split('.')
  const isSampleName = first === 'example' || first === key.split('.')[0]
  return !listed.includes(host) && (OF_LOOKUPS.test(host) || (third !== undefined && endsInTld(host) && !isSampleName))
}

function pointsOn(line: string, before: string, asked: Asked): boolean {
  // The footer of a server that holds one zone says where the others are.
  if (OF_OTHERS.test(before) || OF_OTHERS.test(line)) return false
  for (const { 1: scheme, 2: host = '', 3: port, 4: path, index } of line.matchAll(MENTION)) {
    const lead = `${before} ${line.slice(0, index)}`.slice(-80).replace(/[\s%#]+/g, ' ')
    const isLink =
      scheme?.startsWith('http') ||
      host.startsWith('www.') ||
      (!scheme && (path !== undefined || /\bvisit:? $/.test(lead)))
    if ((isLink ? isLinkAway : isHostAway)({ host, scheme, port, path, lead, line }, asked)) return true
  }
  return UNNAMED.test(line) && !/\b(?:ip address|as number|registrar)/.test(line)
}

/** The client chose the key's words, so none of them may make a pointer or hide one. */
function withoutKey(line: string, key: string): string {
  const parts = line.split(key)
  const isWhole = (at: number): boolean =>
    !/[\w.-]$/.test(parts[at - 1] as string) && !/^\.?[\w-]/.test(parts[at] as string)
  return parts.reduce((kept, part, at) => kept + (isWhole(at) ? '@' : key) + part)
}

/** The line that does so, if any. */
export function pointerIn(text: string, asked: Asked): string | undefined {
  let before = ''
  for (const written of text.split('\n')) {
    const line = written.slice(0, MAX_LINE).toLowerCase().trim()
    if (SIGN.test(line) && pointsOn(withoutKey(line, asked.key), before, asked)) return written
    before = line
  }
  return undefined
}
