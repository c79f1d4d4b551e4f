/** A list that cannot be read without a guess. The message says what to do about it. */
export class ListError extends Error {}
