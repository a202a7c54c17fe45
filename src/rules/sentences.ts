const LONGEST_VALUE = 120;

type NamesIn<Sentence> = Sentence extends `${string}{${infer Name}}${infer Rest}`
  ? Name | NamesIn<Rest>
  : never;

/** The argument that a sentence needs, if it has any `{name}` in it. */
export type Values<Sentence> = [NamesIn<Sentence>] extends [never]
  ? []
  : [values: Record<NamesIn<Sentence>, string | number>];

export function fillIn(sentence: string, values: Record<string, string | number> = {}): string {
  return sentence.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = String(values[name]);
    if (value.length <= LONGEST_VALUE) return value;
    return `${value.slice(0, LONGEST_VALUE - 1).toWellFormed()}…`;
  });
}
