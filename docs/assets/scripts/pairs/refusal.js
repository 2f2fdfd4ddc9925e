// An input that cannot be used. Its message is for the reader, and names the cause.

export class Refusal extends Error {}
