/** Finds the domain names in a list as people keep it, and accounts for the text that is none. */
import { CSV_COLUMNS } from '../../summary/row.js'

export interface Line {
  /** From 1. */
  number: number
  text: string
}

export interface NameList {
  /** Host names in A-labels, as often as they were given. The gateway reduces each to its registrable domain. */
  names: string[]
  /** The lines that hold no name. */
  nameless: Line[]
  /** A header, and what stood beside the names. A name that lost its dot would be here. */
  leftOver: Line[]
  /** The heading of the only column that was read. */
  column?: string
}

const NEWLINE = /\r\n|[\n\r\u2028\u2029]/
const SEPARATOR = /[\s,;|"，；、]+/
const WRAPPING = /^[<(['‘“]+(?=.)|[>)\]'’”:!?]+$/g
/** A row of a spreadsheet may start with its number, as `#12`. */
const COMMENT_LINE = /^\s*#(?!\d+\t)/
/** It ends with its cell. A URL's fragment is none. */
const COMMENT = /(?<=^|[\s,;])#[^\t]*/g
const HEADING = /^domains?(?:[ _-]?names?)?$/i
const SCHEME = /^[a-z][a-z0-9+.-]*:\/\//i
/** The last label keeps out dates, prices, addresses and "S.A.", and the @ keeps out e-mail addresses. */
const HOST = /^[^@/:?#=]+[.。]\p{L}[\p{L}\p{M}\p{N}-]+[.。]?(?::\d+)?(?:[/?#]|$)/u
const RDAP_PATH = /^\/?(?:(?:domain|nameserver|entity|ip|autnum)\/|(?:domains|nameservers|entities)\?)/
/** A URL's path may hold commas and semicolons. One that is followed by another URL parts a list. */
const URL_WITH_PATH = /^(?:[a-z][a-z0-9+.-]*:\/\/)?[^\s,;/?#]*[^\s,;/?#:][/?#][^\s,;]/i
const NEXT_NAME = /\s|[,;][a-z]+:\/\//i

function hostOf(word: string): string | undefined {
  const bare = word.replace(WRAPPING, '')
  const rest = SCHEME.test(bare) ? bare.replace(SCHEME, '').replace(/^[^/?#]*@/, '') : bare.replace(/^\*\./, '')
  if (!HOST.test(rest)) return undefined
  try {
    return new URL(`http://${rest}`).hostname.replace(/\.$/, '')
  } catch {
    // The gateway will say what is wrong with it.
    return rest
  }
}

function isHeader(line: string): boolean {
  return line.split(/[\t,;"]/).some((cell) => HEADING.test(cell.trim())) && !line.split(SEPARATOR).some(hostOf)
}

export function readList(list: string): NameList {
  const read: NameList = { names: [], nameless: [], leftOver: [] }
  let column = -1
  let separator = '\t'
  for (const [index, line] of list.split(NEWLINE).entries()) {
    if (COMMENT_LINE.test(line) || line.trim() === '') continue
    // A report's own CSV ends in name servers. It starts with the domain, so no quoted comma can shift that.
    if (line.trim() === CSV_COLUMNS.join()) separator = ','
    const cells = line.split(separator).map((cell) => cell.trim())
    if (column < 0 && read.names.length === 0 && isHeader(line)) {
      // Only a tab surely parts two cells: a comma may stand inside one.
      if (cells.length > 1) column = cells.findIndex((cell) => HEADING.test(cell))
      if (column >= 0) read.column = cells[column]
      else read.leftOver.push({ number: index + 1, text: line.trim() })
      continue
    }
    const text = column >= 0 && cells.length > 1 ? (cells[column] ?? '') : line
    const words = text.replace(COMMENT, '').split(SEPARATOR).filter(Boolean)
    const hosts = words.map(hostOf)
    const others = words.filter((_, i) => !hosts[i])
    for (const host of hosts) if (host) read.names.push(host)
    if (others.length === words.length) read.nameless.push({ number: index + 1, text: cells.join(' ').trim() })
    else if (others.length > 0) read.leftOver.push({ number: index + 1, text: others.join(' ') })
  }
  return read
}

export function hasLines(text: string): boolean {
  return NEWLINE.test(text.trim())
}

/** One query may hold spaces and commas too, as a search or a URL does. */
export function isList(input: string): boolean {
  const text = input.trim()
  if (hasLines(text)) return true
  if (RDAP_PATH.test(text) || !SEPARATOR.test(text)) return false
  const { length } = readList(text).names
  return URL_WITH_PATH.test(text) ? length > 1 && NEXT_NAME.test(text) : length > 0
}
