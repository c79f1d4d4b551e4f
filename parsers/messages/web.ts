/** A web server's or a proxy's answer on port 43. Its "Not Found" is about a URL, and not about the name. */

const OPENING = /^(?:HTTP\/\d|<(?:!doctype|\?xml|html|head|body)\b|content-(?:type|length): )/i
/** `<pre>` is not here: one registry puts that around its plain replies. */
const MARKUP = /<\/?(?:html|head|body|title|h[1-6]|center|div|p)[\s>]|^\s*[{[]\s*["{]/i
const STATUS_LINE = /^[ \t]*(?:(?:error|status|http\S*)[ :]+)?404\b[ :-]*(?:page |file )?not found\W*$/im

/** Whether the reply is an HTTP response or a web page from its first line on, whatever it goes on to say. */
export function opensAsWeb(bytes: Uint8Array): boolean {
  let start = bytes[0] === 0xef ? 3 : 0
  while (start < 64 && (bytes[start] as number) <= 0x20) start++
  // Most replies show by one byte that they are not.
  if (!'Hh<Cc'.includes(String.fromCharCode(bytes[start] ?? 0))) return false
  return OPENING.test(new TextDecoder().decode(bytes.subarray(start, start + 20)))
}

/** For an absence. A record's values may have markup in them. */
export function looksLikeWeb(text: string): boolean {
  return MARKUP.test(text) || (text.includes('404') && STATUS_LINE.test(text))
}
