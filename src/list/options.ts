/** What the caller of a list can set, and is told. */

export interface ListProgress {
  done: number
  /** Each domain counts once, however often it is given. */
  total: number
  /** An estimate, by the registry that will take longest. */
  secondsLeft: number
}

export interface ListOptions {
  /** Stops the list. The answers so far are still given, and then its reason is thrown. */
  signal?: AbortSignal
  /** How long to wait for a registry that throttles, or whose quota is spent, before its names fail. 300 by default. */
  maxWaitSeconds?: number
  /** Called before the first query, and whenever the count or the estimate changes. */
  onProgress?(progress: ListProgress): void
  /** Told, in a sentence, of a quota that cannot cover the list, and of a registry that makes it wait. */
  onNotice?(notice: string): void
}

export const MAX_WAIT_SECONDS = 300
