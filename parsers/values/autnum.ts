/** An AS number, with or without its `AS`. */
export function parseAsNumber(text: string): number | undefined {
  const number = Number(/^(?:AS)?(\d{1,10})$/i.exec(text)?.[1])
  return number < 2 ** 32 ? number : undefined
}
