/**
 * The URL, or undefined if the text is none. `URL.canParse` is no use here: on Node 20 and 22, once its caller is
 * optimised, it refuses a host with a Latin-1 letter, so a busy gateway would answer differently from a new one.
 */
export function parseUrl(text: string, base?: URL): URL | undefined {
  try {
    return new URL(text, base)
  } catch {
    return undefined
  }
}
